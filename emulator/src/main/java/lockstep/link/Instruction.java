package lockstep.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lockstep.bytecode.Op;
import lockstep.object.Annotations;
import lockstep.object.Dialect;
import lockstep.object.Role;
import lockstep.object.Spelling;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/**
 * An instruction of a linked program.
 *
 * @param isWritten false for what the assembler and the linker add
 * @param inLibrary whether it is the library's, and not the user's
 *
 */
public record Instruction(
        long address,
        List<Op> ops,
        Span source,
        Dialect dialect,
        boolean isWritten,
        boolean inLibrary,
        Annotations annotations) {
    public Spelling spelling() {
        return dialect.spelling();
    }

    public boolean has(Role role) {
        return annotations.roles().contains(role);
    }

    /** Where it was written; or if a macro made it, the line that uses the macro. */
    public SourceLine line() {
        return source.line().outermost();
    }

    /** Whether a compiler made it, and says from which line. */
    public boolean isCompiled() {
        return annotations.origin() != null;
    }

    /** The line that its user knows it by: the one that it was compiled from, or else its own. */
    public SourceLine origin() {
        return Objects.requireNonNullElse(annotations.origin(), line());
    }

    public Op lastOp() {
        return ops.get(ops.size() - 1);
    }

    /** The same, with an operation before the first. */
    Instruction startingWith(Op first) {
        List<Op> changed = new ArrayList<>(ops);
        changed.set(0, ops.get(0).withCycles(0));
        changed.add(0, first.withCycles(ops.get(0).cycles()));
        return new Instruction(address, changed, source, dialect, isWritten, inLibrary, annotations);
    }

    /** The same, with two operations in place of the last. */
    Instruction endingWith(Op first, Op second) {
        List<Op> changed = new ArrayList<>(ops);
        int cycles = changed.remove(ops.size() - 1).cycles();
        changed.add(first.withCycles(cycles));
        changed.add(second.withCycles(0));
        return new Instruction(address, changed, source, dialect, isWritten, inLibrary, annotations);
    }
}
