package lockstep.sanitize;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.cpu.Alu;
import lockstep.cpu.Context;
import lockstep.cpu.Liveness;
import lockstep.link.Code;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a branch on an undefined value makes any difference. For {@code if (known && value)}, a compiler may
 * test the value first, since it comes to the same. So this follows every way, as far as the first thing that it would
 * change, and compares where they end.
 */
final class Reconvergence {
    private static final int MOST_OPS = 400;

    private final Code code;
    private final Propagation propagation = new Propagation();
    private final Loads loads;
    private @Nullable Liveness liveness;
    private int opsLeft;

    /** Makes a load for a thread that only might. */
    interface Loads {
        /** Returns false if it cannot be made. */
        boolean load(Context imagined, Op op);
    }

    Reconvergence(Code code, Loads loads) {
        this.code = code;
        this.loads = loads;
    }

    /** Whether the undefined bits of a thread could send the branch that it is at either way. */
    static boolean isOpen(Context context, Op op) {
        long undefined = context.shadow.get(op.third());
        return context.shadow.leavesOpen(op.condition())
                || (undefined != 0 && (context.registers[op.third()] & ~undefined) == 0);
    }

    boolean allWaysMeet(Context context) {
        opsLeft = MOST_OPS;
        List<Context> ends = new ArrayList<>();
        follow(copyAt(context, context.pc), new BitSet(), ends);
        Context first = ends.get(0);
        if (opsLeft <= 0 || ends.size() < 2 || ends.stream().anyMatch(end -> end.pc != first.pc)) {
            return false;
        }
        Liveness live = liveness == null ? new Liveness(code, new BitSet()) : liveness;
        liveness = live;
        return ends.stream().allMatch(end -> live.areAlike(first.pc, first.registers, end.registers));
    }

    private void follow(Context way, BitSet seen, List<Context> ends) {
        while (--opsLeft > 0 && !seen.get(way.pc)) {
            seen.set(way.pc);
            Op op = code.op(way.pc);
            int destination = op.opcode() == Opcode.CALL ? Code.NOWHERE : code.destinationOf(op);
            if (destination == Code.NOWHERE) {
                if (!perform(way, op)) {
                    break;
                }
                way.pc++;
            } else if (isOpen(way, op)) {
                follow(copyAt(way, destination), (BitSet) seen.clone(), ends);
                way.pc++;
            } else {
                way.pc = op.condition().holds(way.registers) && way.registers[op.third()] == 0
                        ? destination
                        : way.pc + 1;
            }
        }
        ends.add(way);
    }

    private boolean perform(Context way, Op op) {
        if (op.opcode().kind() != Opcode.Kind.ARITHMETIC) {
            return op.opcode() == Opcode.WATCH || (op.opcode() == Opcode.LOAD && loads.load(way, op));
        }
        propagation.apply(op, way.registers, way.shadow);
        return Alu.tryToApply(op, way.registers);
    }

    private static Context copyAt(Context original, int pc) {
        Context copy = new Context(pc);
        System.arraycopy(original.registers, 0, copy.registers, 0, copy.registers.length);
        copy.shadow.copy(original.shadow);
        return copy;
    }
}
