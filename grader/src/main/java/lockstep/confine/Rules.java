package lockstep.confine;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import lockstep.assembler.dialect.InstructionSets;
import lockstep.assignment.Assignment;
import lockstep.bytecode.Opcode;
import lockstep.isa.Atomic;
import lockstep.isa.Declaration;
import lockstep.isa.InstructionSet;
import lockstep.isa.x86.X86;
import lockstep.library.StandardLibrary;
import lockstep.link.Library;
import lockstep.object.ObjectFile;
import lockstep.object.Role;
import lockstep.object.Section;
import lockstep.source.Span;

/** What a student's code may not contain: forbidden instructions, and the library's routines that are not allowed. */
final class Rules {
    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\w.]+");

    private final Assignment assignment;
    private final InstructionSets sets = new InstructionSets();
    private final StandardLibrary library;

    Rules(Assignment assignment, StandardLibrary library) {
        this.assignment = assignment;
        this.library = library;
    }

    boolean allows(String routine) {
        return assignment.allow().contains(routine)
                || (!routine.startsWith(Library.RESERVED)
                        && library.rolesOf(routine).contains(Role.ORDINARY));
    }

    /** Whether a name is one of the library's ways to end a thread or the program as if all were well. */
    boolean isExit(String routine) {
        return library.names().contains(routine) && library.rolesOf(routine).contains(Role.EXIT);
    }

    void checkInstructions(ObjectFile object, BiConsumer<Span, String> refuse) {
        if (assignment.forbid().isEmpty()) {
            return;
        }
        InstructionSet set = sets.of(object.dialect().spelling());
        Map<String, List<String>> byMnemonic = new HashMap<>();
        Map<String, List<? extends Declaration>> families = new TreeMap<>();
        assignment.forbid().forEach(word -> families.put(word, set.familyOf(word)));
        for (Section section : object.sections()) {
            for (Section.Code code :
                    section.code().stream().filter(Section.Code::isInstruction).toList()) {
                List<String> words =
                        List.of(NOT_A_WORD.split(code.source().text().toLowerCase(Locale.ROOT), -1));
                String mnemonic = words.stream()
                        .filter(word -> !set.isPrefix(word))
                        .findFirst()
                        .orElse("");
                List<String> covering =
                        byMnemonic.computeIfAbsent(mnemonic, any -> covering(set.declarationsOf(mnemonic), families));
                for (String word : assignment.forbid()) {
                    if (word.equals("lock")
                            ? isLocked(code, mnemonic)
                            : words.get(0).equals(word)
                                    || covering.contains(word)
                                    || (word.equals("syscall")
                                            && set instanceof X86
                                            && has(code, Opcode.SYSTEM_CALL))) {
                        refuse.accept(code.source(), "this assignment does not allow '" + word + "'");
                    }
                }
            }
        }
    }

    /** A word covers all the sizes and other names of its instruction. */
    private static List<String> covering(
            List<? extends Declaration> declarations, Map<String, List<? extends Declaration>> families) {
        return families.entrySet().stream()
                .filter(family -> !Collections.disjoint(declarations, family.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The prefix may stand on a line of its own. */
    private static boolean isLocked(Section.Code code, String mnemonic) {
        return has(code, Opcode.LOCK) && !mnemonic.startsWith("xchg") && !Atomic.isOne(mnemonic);
    }

    private static boolean has(Section.Code code, Opcode opcode) {
        return code.ops().stream().anyMatch(op -> op.op().opcode() == opcode);
    }
}
