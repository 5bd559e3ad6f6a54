package lockstep.provenance;

import java.util.Optional;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.debug.Variable;

/**
 * A place in the frame of one of the user's routines.
 *
 * @param place where the routine was at the time
 * @param offset from the stack pointer before its call
 */
public record Local(Program program, Instruction entry, Instruction place, long offset) {
    public String routine() {
        return CallStack.nameOf(program, place.isCompiled() ? place : entry);
    }

    public Optional<Variable> variable() {
        return program.names().localAt(place, offset);
    }

    /** For a sentence. The size is as for {@link Places#at}. */
    public String name(int size) {
        return variable().map(found -> "`" + found.nameOf(offset, size) + "`, ").orElse("") + "a local of `" + routine()
                + "`";
    }
}
