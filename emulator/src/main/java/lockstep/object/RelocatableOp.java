package lockstep.object;

import lockstep.bytecode.Op;

/** An operation whose constant is filled in by the linker. */
public record RelocatableOp(Op op, Value constant) {
    public static RelocatableOp of(Op op) {
        return new RelocatableOp(op, Value.of(op.constant()));
    }
}
