package lockstep.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.isa.Atomic;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.object.Spelling;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.source.Suggestions;
import lockstep.text.PlainText;
import lockstep.text.Wording;
import lockstep.view.LibraryHelp;

/** Explains commands, instructions and library routines. */
final class Help {
    private static final int USAGE_WIDTH = 26;

    private final SessionState state;
    private final Commands commands;

    Help(SessionState state, Commands commands) {
        this.state = state;
        this.commands = commands;
    }

    void explain(String topic) {
        if (topic.isEmpty()) {
            overview();
            return;
        }
        String word = topic.replaceFirst("^:", "");
        List<String> answers = new ArrayList<>();
        commands.all().stream()
                .filter(verb -> verb.isCalled(word)
                        && (topic.startsWith(":") || verb.name().equals(word)))
                .forEach(verb -> answers.add(":" + (verb.name() + " " + verb.usage()).strip()
                        + (verb.shortForms().isEmpty()
                                ? ""
                                : "   (short: :" + String.join(" :", verb.shortForms()) + ")")
                        + "\n  " + verb.summary() + (verb.details().isEmpty() ? "" : "\n  " + verb.details())));
        if (!topic.startsWith(":")) {
            answers.addAll(instructions(word.toLowerCase(Locale.ROOT)));
            answers.addAll(new LibraryHelp().about(word));
        }
        if (answers.isEmpty()) {
            throw new Refusal("there is no command, instruction or library routine '" + topic + "'"
                    + Suggestions.didYouMean(word, topics().toList()));
        }
        state.say(String.join("\n", answers));
    }

    Stream<String> topics() {
        return Stream.of(
                        commands.all().stream().map(Commands.Verb::name),
                        state.sets.of(Spelling.X86).mnemonics().stream(),
                        state.sets.of(Spelling.RV64).mnemonics().stream(),
                        state.definitions.libraryNames().stream().map(name -> name.replaceFirst("_acquire$", "")))
                .flatMap(names -> names);
    }

    private void overview() {
        state.say("""
Type x86 or RISC-V assembly, and it runs at once on the current core.
'x: .long 0' makes a variable. A label alone opens a routine, up to its ret.
""");
        commands.all()
                .forEach(verb -> state.say(
                        "  " + PlainText.left(":" + verb.name() + " " + verb.usage(), USAGE_WIDTH) + verb.summary()));
        state.say("More: ':help :break', ':help xadd', ':help mcs'.");
    }

    private List<String> instructions(String word) {
        List<String> answers = new ArrayList<>();
        for (Spelling spelling : state.definitions.spelling() == Spelling.OSTEP
                ? List.of(Spelling.OSTEP)
                : List.of(Spelling.X86, Spelling.RV64)) {
            InstructionSet set = state.sets.of(spelling);
            set.declarationsOf(word).forEach(declaration -> answers.add(describe(declaration, spelling)));
            if (set.isPrefix(word) && word.equals("lock")) {
                answers.add("lock INSTRUCTION\n  Makes a read-modify-write atomic against other"
                        + " cores, and drains the store buffer.");
            }
        }
        return answers;
    }

    private static String describe(Declaration declaration, Spelling spelling) {
        List<String> names = declaration.names();
        String name = names.get(0);
        String forms = declaration.forms().stream()
                .map(form -> (name + " " + form).strip())
                .collect(Collectors.joining("  |  "));
        StringJoiner facts = new StringJoiner("; ");
        facts.add(spelling.isRiscV() ? "RISC-V" : spelling.label() + (Atomic.isOne(name) ? ", in Lockstep only" : ""));
        facts.add(Wording.count(declaration.cycles(), "cycle"));
        if (!declaration.remarks().isEmpty()) {
            facts.add("takes " + declaration.remarks());
        }
        if (names.size() > 1) {
            facts.add("also written " + String.join(", ", names.subList(1, names.size())));
        }
        return forms + "\n  " + declaration.help() + "\n  " + facts;
    }
}
