package lockstep.check.board;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.machine.rules.Operations;

/**
 * Tells a core that has halted because its work is done from one that waits for something. With nothing left to wake
 * them, the first kind ends a run, and the second is a deadlock.
 */
public final class Halts {
    private static final int LONGEST_LOOP = 200;

    private Halts() {}

    /**
     * One that listens for interrupts waits, unless it would only halt again or end. One that does not waits if it is
     * in a loop that tests something, since it has then forgotten to listen. Code that is bound to return is never done
     * at a halt.
     *
     * @param next the operation after the halt
     */
    public static boolean waits(Code code, int next, boolean listens) {
        return code.mustReturn(next - 1) || (!isLast(code, next) && (listens || leadsBack(code, next)));
    }

    private static boolean isLast(Code code, int next) {
        int index = next;
        for (int steps = 0; steps < LONGEST_LOOP && index != Code.NOWHERE; steps++) {
            Op op = code.op(index);
            if (index == next - 1 || op.opcode() == Opcode.EXIT) {
                return true;
            }
            if (op.opcode() == Opcode.JUMP) {
                index = code.destinationOf(op);
            } else if (op.opcode().kind() == Opcode.Kind.CONTROL
                    || op.opcode().kind() == Opcode.Kind.MEMORY
                    || Operations.entersKernel(op)) {
                return false;
            } else {
                index++;
            }
        }
        return false;
    }

    private static boolean leadsBack(Code code, int next) {
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(next));
        while (!pending.isEmpty() && seen.cardinality() < LONGEST_LOOP) {
            int index = pending.remove();
            if (index == next - 1) {
                return true;
            }
            if (index != Code.NOWHERE && !seen.get(index)) {
                seen.set(index);
                Op op = code.op(index);
                pending.add(op.opcode() == Opcode.CALL ? Code.NOWHERE : code.destinationOf(op));
                pending.add(op.opcode().mayFallThrough() && op.opcode() != Opcode.HALT ? index + 1 : Code.NOWHERE);
            }
        }
        return false;
    }
}
