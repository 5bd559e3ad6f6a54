package lockstep.check.counts;

import lockstep.bytecode.Flags;
import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;

/** Notes which flags come from a hidden count. The carry is followed apart, since some instructions keep only that. */
public final class UnknownFlags {
    private static final int CARRY = Integer.lowestOneBit(Flags.SPARE_BITS);
    private static final int OTHERS = Integer.highestOneBit(Flags.SPARE_BITS);
    private static final int ALL = CARRY | OTHERS;

    private UnknownFlags() {}

    public static int in(long[] registers) {
        return (int) registers[Registers.FLAG_CARRIES] & ALL;
    }

    public static void set(long[] registers, int unknown) {
        registers[Registers.FLAG_CARRIES] = (registers[Registers.FLAG_CARRIES] & ~ALL) | (unknown & ALL);
    }

    static int readBy(Op op) {
        if (op.operation().usesFlags()) {
            return restores(op) ? 0 : ALL;
        }
        return switch (op.condition()) {
            case ALWAYS -> 0;
            case BELOW, ABOVE_OR_EQUAL -> CARRY;
            case BELOW_OR_EQUAL, ABOVE -> ALL;
            default -> OTHERS;
        };
    }

    /** Which are unknown after an operation that sets flags. */
    static int after(Op op, int before, boolean hasUnknownInput) {
        int replaced = replacedBy(op);
        if (!hasUnknownInput) {
            return before & ~replaced;
        }
        return before | (replaced == 0 ? ALL : replaced);
    }

    /** It is 0 if that depends on the operands. */
    private static int replacedBy(Op op) {
        if (op.opcode() == Opcode.INCREMENT || op.opcode() == Opcode.DECREMENT) {
            return OTHERS;
        }
        if (op.operation() == IntegerOperation.TEST_BIT) {
            return CARRY;
        }
        return op.replacesFlags() || restores(op) ? ALL : 0;
    }

    /** Whether it loads all the flags, as a return from an interrupt does. Nothing uses the old ones that it gives. */
    private static boolean restores(Op op) {
        return op.operation() == IntegerOperation.EXCHANGE_FLAGS && op.constant() == Flags.ALL;
    }
}
