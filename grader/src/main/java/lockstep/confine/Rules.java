package lockstep.confine;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import lockstep.assembler.InstructionSets;
import lockstep.assignment.Assignment;
import lockstep.bytecode.Opcode;
import lockstep.isa.Atomic;
import lockstep.isa.InstructionSet;
import lockstep.library.StandardLibrary;
import lockstep.link.Library;
import lockstep.object.ObjectFile;
import lockstep.object.Role;
import lockstep.object.Section;
import lockstep.source.Span;

/** What a student's code may not contain: forbidden instructions, and the library's routines that are not allowed. */
final class Rules {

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
        for (Section section : object.sections()) {
            for (Section.Code code : section.code()) {
                for (String word : assignment.forbid()) {
                    if (code.isInstruction() && uses(code, word, set)) {
                        refuse.accept(code.source(), "this assignment does not allow '" + word + "'");
                    }
                }
            }
        }
    }

    /** A word covers all the sizes and other names of its instruction. */
    private static boolean uses(Section.Code code, String forbidden, InstructionSet set) {
        List<String> words =
                List.of(code.source().text().toLowerCase(Locale.ROOT).split("[^\\w.]+", -1));
        String mnemonic =
                words.stream().filter(word -> !set.isPrefix(word)).findFirst().orElse("");
        if (forbidden.equals("lock")) {
            // The prefix may stand on a line of its own.
            return code.ops().stream().anyMatch(op -> op.op().opcode() == Opcode.LOCK)
                    && !mnemonic.startsWith("xchg")
                    && !Atomic.isOne(mnemonic);
        }
        return words.get(0).equals(forbidden)
                || !Collections.disjoint(set.declarationsOf(mnemonic), set.familyOf(forbidden));
    }
}
