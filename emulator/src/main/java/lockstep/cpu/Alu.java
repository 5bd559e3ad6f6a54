package lockstep.cpu;

import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Registers;

/** Carries out arithmetic operations on a register file. */
final class Alu {
    private Alu() {}

    static void add(Op op, long[] registers, long a, long b) {
        long sum = a + b;
        if (op.setsFlags()) {
            setFlags(op, registers, sum, Flags.ofSum(a, b, sum, op.width()));
        }
        setResult(op, registers, sum);
    }

    static void subtract(Op op, long[] registers, long a, long b) {
        long difference = a - b;
        if (op.setsFlags()) {
            setFlags(op, registers, difference, Flags.ofDifference(a, b, difference, op.width()));
        }
        setResult(op, registers, difference);
    }

    static void increment(Op op, long[] registers, long a, long b) {
        long sum = a + b;
        setFlags(op, registers, sum, Flags.keepingCarry(Flags.ofSum(a, b, sum, op.width()), registers[Registers.FLAG_CARRIES]));
        setResult(op, registers, sum);
    }

    static void decrement(Op op, long[] registers, long a, long b) {
        long difference = a - b;
        long carries = Flags.ofDifference(a, b, difference, op.width());
        setFlags(op, registers, difference, Flags.keepingCarry(carries, registers[Registers.FLAG_CARRIES]));
        setResult(op, registers, difference);
    }

    static void logical(Op op, long[] registers, long result) {
        if (op.setsFlags()) {
            setFlags(op, registers, result, 0);
        }
        setResult(op, registers, result);
    }

    static void shiftLeft(Op op, long[] registers, long a, int count) {
        long result = a << count;
        if (op.setsFlags() && count != 0) {
            setFlags(op, registers, result, Flags.ofShiftLeft(a, count, op.width()));
        }
        setResult(op, registers, result);
    }

    static void shiftRight(Op op, long[] registers, long a, int count) {
        long result = op.width().zeroExtend(a) >>> count;
        if (op.setsFlags() && count != 0) {
            setFlags(op, registers, result, Flags.ofShiftRight(a, count, op.width()));
        }
        setResult(op, registers, result);
    }

    static void shiftRightSigned(Op op, long[] registers, long a, int count) {
        long result = op.width().signExtend(a) >> count;
        if (op.setsFlags() && count != 0) {
            setFlags(op, registers, result, Flags.ofShiftRightSigned(a, count, op.width()));
        }
        setResult(op, registers, result);
    }

    static void multiply(Op op, long[] registers, long a, long b) {
        long product = a * b;
        if (op.setsFlags()) {
            setFlags(op, registers, product, Flags.ofProduct(a, b, op.width()));
        }
        setResult(op, registers, product);
    }

    static void compute(Op op, long[] registers, long a, long b) {
        long c = registers[op.third()];
        int flags = op.setsFlags() ? Flags.read(registers) : 0;
        registers[op.target()] = op.operation().value(a, b, c, flags, op.width());
        if (op.setsFlags()) {
            Flags.write(registers, op.operation().flags(a, b, c, flags, op.width()));
        }
    }

    private static void setResult(Op op, long[] registers, long result) {
        registers[op.target()] = op.width().fit(result);
    }

    private static void setFlags(Op op, long[] registers, long result, long carries) {
        registers[Registers.FLAG_RESULT] = op.width().signExtend(result);
        registers[Registers.FLAG_CARRIES] = carries;
    }
}
