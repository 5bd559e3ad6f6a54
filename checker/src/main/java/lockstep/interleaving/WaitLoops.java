package lockstep.interleaving;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.object.Role;
import lockstep.object.Verb;

/** Tells whether a wait on a condition stands in a loop that tests the condition again. */
record WaitLoops(Code code) {
    /** A wrapper of the library's unlock calls that within so many operations. */
    private static final int LONGEST_WRAPPER = 40;

    /** Whether the wait, or a call that led to it, can be reached again without the mutex being given up. */
    boolean surrounds(List<Instruction> calls) {
        for (Instruction call : calls) {
            int start = code.indexOf(call.address());
            BitSet seen = new BitSet();
            Deque<Integer> pending = new ArrayDeque<>(List.of(start + call.ops().size()));
            boolean returns = false;
            while (!pending.isEmpty()) {
                int index = pending.remove();
                if (index == Code.NOWHERE
                        || index >= code.size()
                        || seen.get(index)
                        || calls(index, Verb.UNLOCK, true)) {
                    continue;
                }
                if (index == start || calls(index, Verb.WAIT, false)) {
                    return true;
                }
                seen.set(index);
                Op op = code.op(index);
                returns |= op.opcode() == Opcode.RETURN;
                pending.add(op.opcode() == Opcode.CALL ? Code.NOWHERE : code.destinationOf(op));
                pending.add(op.opcode().mayFallThrough() && !aborts(index) ? index + 1 : Code.NOWHERE);
            }
            if (!returns) {
                return false;
            }
        }
        return false;
    }

    /** The code after a call that never returns is another routine's, or another branch's. */
    private boolean aborts(int index) {
        int target = code.targetOf(index);
        return target != Code.NOWHERE
                && (code.instructionOf(target).has(Role.ABORTS)
                        || code.instructionOf(target).has(Role.EXIT));
    }

    private boolean calls(int index, Verb verb, boolean orWrapper) {
        int target = code.targetOf(index);
        if (target == Code.NOWHERE) {
            return false;
        }
        Instruction entry = code.instructionOf(target);
        if (entry.annotations().verb() != null || !orWrapper || code.op(index).opcode() != Opcode.CALL) {
            return entry.annotations().verb() == verb;
        }
        return IntStream.range(target, Math.min(code.size(), target + LONGEST_WRAPPER))
                .takeWhile(inner -> code.op(inner).opcode() != Opcode.RETURN)
                .anyMatch(inner -> calls(inner, verb, false));
    }
}
