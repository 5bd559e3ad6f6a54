package lockstep.request;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.kernel.Service;
import lockstep.link.Code;

/** The operations that can run once a routine has been called, as far as the code itself tells. */
public final class Reachability {
    /** A system call's number is looked for among so many operations before it. */
    private static final int LOOK_BACK = 12;

    private final Code code;
    private final BitSet reached = new BitSet();
    private final BitSet named = new BitSet();
    private final Map<Integer, Boolean> returns = new HashMap<>();
    private boolean loops;

    public Reachability(Code code) {
        this.code = code;
    }

    /** Follows the routine at an operation, and those that it calls. Returns whether it can return. */
    public boolean follow(int start) {
        // A routine that calls itself is taken to come back.
        Boolean known = returns.putIfAbsent(start, true);
        if (known != null) {
            return known;
        }
        boolean canReturn = false;
        BitSet own = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(start));
        while (!pending.isEmpty()) {
            int index = pending.remove();
            if (index == Code.NOWHERE || own.get(index)) {
                continue;
            }
            own.set(index);
            Op op = code.op(index);
            int target = code.targetOf(index);
            boolean isCall = op.opcode() == Opcode.CALL;
            boolean isJump = op.opcode().kind() == Opcode.Kind.CONTROL && !isCall;
            if (code.indexOf(op.constant()) != Code.NOWHERE) {
                named.set(code.indexOf(op.constant()));
            }
            canReturn |= op.opcode() == Opcode.RETURN;
            loops |= isJump && target != Code.NOWHERE && target <= index;
            pending.add(isJump ? target : Code.NOWHERE);
            boolean goesOn = isCall
                    ? target == Code.NOWHERE || follow(target)
                    : op.opcode().mayFallThrough() && !exits(index);
            pending.add(goesOn ? index + 1 : Code.NOWHERE);
        }
        reached.or(own);
        returns.put(start, canReturn);
        return canReturn;
    }

    public boolean reaches(int index) {
        return reached.get(index);
    }

    /** Whether the code that has been followed jumps to an operation, calls it or takes its address. */
    boolean names(int index) {
        return named.get(index);
    }

    boolean loops() {
        return loops;
    }

    private boolean exits(int index) {
        if (code.op(index).opcode() != Opcode.SYSTEM_CALL) {
            return false;
        }
        CallingConvention convention = CallingConvention.of(code.op(index));
        for (int earlier = index - 1; earlier >= Math.max(0, index - LOOK_BACK); earlier--) {
            Op op = code.op(earlier);
            if (op.target() == convention.numberRegister()) {
                return Service.numbered(op.constant(), convention)
                        .filter(Service::ends)
                        .isPresent();
            }
        }
        return false;
    }
}
