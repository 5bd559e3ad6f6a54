package lockstep.cpu;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;

/** Carries out arithmetic operations on a register file. */
public final class Alu {
    private Alu() {}

    /** Carries out any arithmetic operation, unless it would fault. */
    public static boolean tryToApply(Op op, long[] registers) {
        try {
            apply(op, registers);
            return true;
        } catch (Fault fault) {
            return false;
        }
    }

    /** Carries out any arithmetic operation. One that faults changes nothing. */
    static void apply(Op op, long[] registers) {
        Width width = op.width();
        long a = registers[op.left()];
        long b = op.operand(registers);
        if (op.opcode() == Opcode.COMPUTE || op.opcode() == Opcode.EXCEPTIONS) {
            compute(op, registers, a, b);
            return;
        }
        int count = width.shiftCount(b);
        long result = switch (op.opcode()) {
            case ADD, INCREMENT -> a + b;
            case SUBTRACT, DECREMENT -> a - b;
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            case SHIFT_LEFT -> a << count;
            case SHIFT_RIGHT -> width.zeroExtend(a) >>> count;
            case SHIFT_RIGHT_SIGNED -> width.signExtend(a) >> count;
            case MULTIPLY -> a * b;
            case MERGE -> a ^ width.zeroExtend(a ^ b);
            case SELECT -> op.condition().holds(registers) ? b : a;
            default -> throw new IllegalArgumentException(op.opcode() + " is not arithmetic");
        };
        if (op.setsFlags() && !(op.opcode().isShift() && count == 0)) {
            setFlags(registers, result, carries(op, a, b, result, registers[Registers.FLAG_CARRIES]), width);
        }
        registers[op.target()] = op.opcode() == Opcode.MERGE ? result : width.fit(result);
    }

    static long addSettingFlags(long[] registers, long a, long b, Width width) {
        return setFlags(registers, a + b, Flags.ofSum(a, b, a + b, width.spare()), width);
    }

    static long subtractSettingFlags(long[] registers, long a, long b, Width width) {
        return setFlags(registers, a - b, Flags.ofDifference(a, b, a - b, width.spare()), width);
    }

    /** Makes the flags describe a result, and returns that. */
    static long setFlags(long[] registers, long result, long carries, Width width) {
        registers[Registers.FLAG_CARRIES] = carries;
        registers[Registers.FLAG_RESULT] = width.signExtend(result);
        return result;
    }

    private static long carries(Op op, long a, long b, long result, long old) {
        Width width = op.width();
        return switch (op.opcode()) {
            case ADD -> Flags.ofSum(a, b, result, width.spare());
            case SUBTRACT -> Flags.ofDifference(a, b, result, width.spare());
            case INCREMENT -> Flags.keepingCarry(Flags.ofSum(a, b, result, width.spare()), old);
            case DECREMENT -> Flags.keepingCarry(Flags.ofDifference(a, b, result, width.spare()), old);
            case SHIFT_LEFT -> Flags.ofShiftLeft(a, width.shiftCount(b), width.spare());
            case SHIFT_RIGHT -> Flags.ofShiftRight(a, width.shiftCount(b), width.spare());
            case SHIFT_RIGHT_SIGNED -> Flags.ofShiftRightSigned(a, width.shiftCount(b), width.spare());
            case MULTIPLY -> Flags.ofProduct(a, b, width.spare());
            default -> 0;
        };
    }

    private static void compute(Op op, long[] registers, long a, long b) {
        long c = registers[op.third()];
        int flags = op.setsFlags() || op.readsFlags() ? Flags.read(registers) : 0;
        registers[op.target()] = op.opcode() == Opcode.COMPUTE
                ? op.operation().value(a, b, c, flags, op.width())
                : op.operation().exceptions(a, b, c, flags, op.width());
        if (op.setsFlags()) {
            Flags.write(registers, op.operation().flags(a, b, c, flags, op.width()));
        }
    }
}
