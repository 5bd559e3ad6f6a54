package lockstep.check.board;

import java.util.BitSet;
import java.util.stream.Stream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.machine.board.X86Interrupts;

/** Tells from the code how each instruction uses the stack, wherever a kernel has put that. */
public final class StackUse {
    /** A step of the stack pointer that is any longer is not followed. */
    private static final int LARGEST_FRAME = 1024;

    private final Code code;

    /** These are by operation, and hold for its whole instruction. */
    private final BitSet loadsPointer = new BitSet();

    private final BitSet resumes = new BitSet();

    public StackUse(Code code) {
        this.code = code;
        int index = 0;
        for (Instruction instruction : code.instructions()) {
            int end = index + instruction.ops().size();
            loadsPointer.set(index, end, instruction.ops().stream().anyMatch(StackUse::loadsPointer));
            resumes.set(index, end, instruction.lastOp().opcode() == Opcode.RESUME);
            index = end;
        }
    }

    /** Whether an access is through the stack pointer. */
    public static boolean isOnStack(Op op) {
        return op.left() == Registers.RSP;
    }

    /** Whether an operation's instruction may switch stacks. */
    public boolean maySwitch(int op) {
        return loadsPointer.get(op);
    }

    /** Whether it returns from an interrupt. */
    public boolean resumes(int op) {
        return resumes.get(op);
    }

    /** The end of the words that a unit has taken off the stack, from where the stack pointer was. */
    public long endOfPopped(int op, long before, long after) {
        if (resumes.get(op) && !code.isRiscV(op)) {
            return after == before ? before : before + X86Interrupts.FRAME_BYTES;
        }
        return loadsPointer.get(op) || after < before || after - before > LARGEST_FRAME ? before : after;
    }

    /** To drop a frame by its frame pointer is no switch. */
    private static boolean loadsPointer(Op op) {
        return op.target() == Registers.RSP
                && (op.opcode().kind() != Opcode.Kind.ARITHMETIC
                        || Stream.of(op.left(), op.right())
                                .noneMatch(source -> source == Registers.RSP || source == Registers.RBP));
    }
}
