package lockstep.check.dead;

import java.util.BitSet;
import java.util.stream.IntStream;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.cpu.Liveness;
import lockstep.link.Code;
import lockstep.link.FloatUse;
import org.jspecify.annotations.Nullable;

/**
 * The registers that a core's state holds at each operation: all but the general ones that are taken to be dead there.
 */
public final class LiveRegisters {
    private final Liveness liveness;
    private final DeadValues dead;
    private final int[] @Nullable [] kept;
    private final int[] others;

    public LiveRegisters(Code code, Liveness liveness, DeadValues dead) {
        this.liveness = liveness;
        this.dead = dead;
        this.kept = new int[dead.isOn() ? code.size() : 0][];
        this.others = dead.isOn() ? usedBy(code) : new int[0];
    }

    public int[] before(int op) {
        int[] known = kept[op];
        if (known == null) {
            known = IntStream.concat(
                            IntStream.concat(IntStream.of(liveness.before(op)), IntStream.of(others)),
                            IntStream.range(1, DeadValues.REGISTERS).filter(register -> !dead.mayForget(register)))
                    .sorted()
                    .distinct()
                    .toArray();
            kept[op] = known;
        }
        return known;
    }

    /** Gives each of the rest its mark. */
    public void markDead(Context context) {
        int[] live = before(context.pc);
        for (int register = 1, next = 0; register < DeadValues.REGISTERS; register++) {
            if (live[next] == register) {
                next++;
            } else {
                context.registers[register] = DeadValues.markOf(register);
            }
        }
    }

    /** The registers that are neither general nor scratch, which are never dead. */
    private static int[] usedBy(Code code) {
        BitSet used = new FloatUse(code).registers().get(0, Registers.FIRST_TEMPORARY);
        used.clear(0, DeadValues.REGISTERS);
        used.clear(Registers.DESTINATION);
        return Liveness.withoutFlags(used);
    }
}
