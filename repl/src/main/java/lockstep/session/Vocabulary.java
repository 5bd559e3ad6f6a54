package lockstep.session;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lockstep.expression.RegisterNames;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.isa.x86.X86Registers;
import lockstep.link.debug.Variable;
import lockstep.object.Spelling;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.snippet.Definitions;

/** The words that a session knows just now, for completion and colours. */
public final class Vocabulary {
    private static final Set<String> TAKE_FILES = Set.of("load", "save");
    private static final List<String> NARROW_REGISTERS =
            List.of("%eax", "%ebx", "%ecx", "%edx", "%esi", "%edi", "%ebp", "%al", "%bl", "%cl", "%dl", "%rip");
    private static final List<String> DIRECTIVES = List.of(
            ".byte", ".short", ".word", ".long", ".quad", ".asciz", ".zero", ".balign", ".equ", ".macro", ".endm",
            ".arch");

    private final SessionState state;
    private final Commands commands;
    private final Help help;

    Vocabulary(SessionState state, Commands commands, Help help) {
        this.state = state;
        this.commands = commands;
        this.help = help;
    }

    /** Whether the word after the start of a line is a file's name. */
    public boolean wantsFile(String before) {
        return verbOf(before).filter(TAKE_FILES::contains).isPresent();
    }

    /** The words that could come after the start of a line. */
    public List<String> after(String before) {
        String statement =
                before.replaceFirst("^.*;", "").replaceAll("[\\w.]+:", "").replaceFirst("\\block\\s", "");
        Stream<String> words;
        if (statement.isBlank()) {
            words = Stream.of(
                            commands.all().stream().map(verb -> ":" + verb.name()),
                            mnemonics(),
                            DIRECTIVES.stream(),
                            Stream.of("lock"))
                    .flatMap(some -> some);
        } else if (verbOf(before).filter("help"::equals).isPresent()) {
            words = help.topics();
        } else if (verbOf(before).filter("info"::equals).isPresent()
                && CommandWords.of(before).size() == 1) {
            words = Info.TOPICS.stream();
        } else {
            words = Stream.of(
                            registers(Spelling.X86),
                            NARROW_REGISTERS.stream(),
                            state.place().stream()
                                    .flatMap(here -> state.view().program().names().locals(here).stream())
                                    .map(Variable::name),
                            registers(Spelling.RV64),
                            state.definitions.program().symbols().names().stream(),
                            state.definitions.libraryNames().stream())
                    .flatMap(some -> some);
        }
        return words.filter(word -> !word.startsWith("__") && !word.equals(Definitions.PROMPT))
                .distinct()
                .sorted()
                .toList();
    }

    public boolean isMnemonic(String word) {
        return Stream.of(Spelling.X86, Spelling.RV64)
                .map(state.sets::of)
                .anyMatch(set -> set.knows(word) || set.isPrefix(word));
    }

    public boolean isRegister(String word) {
        return word.startsWith("%") ? X86Registers.isName(word.substring(1)) : RiscVRegisters.isName(word);
    }

    private Stream<String> mnemonics() {
        return Stream.of(Spelling.X86, Spelling.RV64).flatMap(spelling -> state.sets.of(spelling).mnemonics().stream());
    }

    private Stream<String> registers(Spelling spelling) {
        return new RegisterNames(state.sets, spelling).general().keySet().stream();
    }

    private Optional<String> verbOf(String before) {
        try {
            return before.stripLeading().startsWith(":")
                    ? Optional.of(commands.find(CommandWords.of(before).get(0).substring(1), "")
                            .name())
                    : Optional.empty();
        } catch (Refusal e) {
            return Optional.empty();
        }
    }
}
