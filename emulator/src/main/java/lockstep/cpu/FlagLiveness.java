package lockstep.cpu;

import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;

/** Finds where the arithmetic flags may still be read. Elsewhere they need not be computed. */
final class FlagLiveness {
    private final Code code;
    private final boolean[] liveBefore;

    /** If someone may look at the flags after any instruction, they are always live in x86 code. */
    FlagLiveness(Code code, int opCount, boolean areWatched) {
        this.code = code;
        this.liveBefore = new boolean[opCount + 1];
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int index = opCount - 1; index >= 0; index--) {
                Op op = code.op(index);
                // RISC-V has no flags, so they last no longer than one of its instructions.
                boolean canBeLive = !(code.isRiscV(index) && op.startsInstruction());
                if (!liveBefore[index]
                        && canBeLive
                        && (op.readsFlags()
                                || (areWatched && op.startsInstruction())
                                || (!op.replacesFlags() && isLiveAfter(index)))) {
                    liveBefore[index] = true;
                    changed = true;
                }
            }
        }
    }

    boolean isLiveBefore(int index) {
        return liveBefore[index];
    }

    boolean isLiveAfter(int index) {
        Op op = code.op(index);
        if (op.opcode().kind() != Opcode.Kind.CONTROL) {
            return liveBefore[index + 1];
        }
        int destination = code.destinationOf(op);
        return destination == Code.NOWHERE
                || liveBefore[destination]
                || (op.opcode().isBranch() && liveBefore[index + 1]);
    }
}
