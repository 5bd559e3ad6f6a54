package lockstep.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lockstep.bytecode.Op;
import lockstep.object.Role;
import lockstep.object.Spelling;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/**
 * An instruction of a linked program.
 *
 * @param isWritten false for what the assembler and the linker add
 * @param inLibrary whether it is the library's, and not the user's
 * @param roles those that the library declares for it
 */
public record Instruction(
        long address,
        List<Op> ops,
        Span source,
        Spelling spelling,
        boolean isWritten,
        boolean inLibrary,
        Set<Role> roles) {
    public boolean has(Role role) {
        return roles.contains(role);
    }

    /** Where it was written; or if a macro made it, the line that uses the macro. */
    public SourceLine line() {
        return source.line().outermost();
    }

    public Op lastOp() {
        return ops.get(ops.size() - 1);
    }

    /** The same, with two operations in place of the last. */
    Instruction endingWith(Op first, Op second) {
        List<Op> changed = new ArrayList<>(ops);
        int cycles = changed.remove(ops.size() - 1).cycles();
        changed.add(first.withCycles(cycles));
        changed.add(second.withCycles(0));
        return new Instruction(address, changed, source, spelling, isWritten, inLibrary, roles);
    }
}
