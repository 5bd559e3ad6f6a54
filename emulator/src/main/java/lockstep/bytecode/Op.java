package lockstep.bytecode;

/**
 * One operation of the bytecode. An instruction is a short run of them.
 *
 * <p>All have the same shape: {@code target = left OPCODE ((right << scale) + constant)}, at some width. A register
 * that is not needed is {@link Registers#ZERO}, so there are no separate forms for immediates or addressing modes.
 *
 * @param third a further source register, such as the value that a store writes
 * @param setsFlags whether the arithmetic flags describe the result afterwards
 * @param cycles on the first operation of an instruction, what the instruction costs; on the others, 0
 */
public record Op(
        Opcode opcode,
        Width width,
        int target,
        int left,
        int right,
        int scale,
        long constant,
        int third,
        boolean setsFlags,
        Condition condition,
        Operation operation,
        int cycles) {

    /** An operation with no operand but a constant. */
    public static Op of(Opcode opcode, long constant) {
        return new Op(
                opcode,
                Width.W64,
                Registers.DISCARD,
                Registers.ZERO,
                Registers.ZERO,
                0,
                constant,
                Registers.ZERO,
                false,
                Condition.ALWAYS,
                IntegerOperation.NONE,
                0);
    }

    /** Interrupts arrive, and cores take turns, only before such an operation. */
    public boolean startsInstruction() {
        return cycles != 0;
    }

    /** The value of the right operand. */
    public long operand(long[] registers) {
        return (registers[right] << scale) + constant;
    }

    /** The address that a memory or control operation refers to. */
    public long address(long[] registers) {
        return registers[left] + operand(registers);
    }

    /** Whether its result, or where it goes, depends on the flags. */
    public boolean readsFlags() {
        return condition != Condition.ALWAYS || operation.usesFlags();
    }

    /** Whether all that it does is to set its target, or the low bits of that, to its constant. */
    public boolean loadsConstant() {
        return right == Registers.ZERO && (opcode == Opcode.MERGE || (opcode == Opcode.ADD && left == Registers.ZERO));
    }

    public boolean readsHart() {
        return opcode == Opcode.READ_CONTROL && constant == ControlRegisters.MHARTID;
    }

    /** Whether it is the idiom for 0, which names a register and does not depend on it. */
    public boolean cancelsItself() {
        return (opcode == Opcode.XOR || opcode == Opcode.SUBTRACT) && left == right && scale == 0 && constant == 0;
    }

    /** Whether no flag keeps its old value. */
    public boolean replacesFlags() {
        boolean mayShiftByZero = opcode.isShift() && (right != Registers.ZERO || width.shiftCount(constant) == 0);
        boolean keepsSome = opcode == Opcode.INCREMENT
                || opcode == Opcode.DECREMENT
                || (opcode == Opcode.COMPUTE && !operation.replacesFlags());
        return setsFlags && !keepsSome && !mayShiftByZero;
    }

    public Op withoutFlags() {
        return new Op(opcode, width, target, left, right, scale, constant, third, false, condition, operation, cycles);
    }

    public Op withConstant(long value) {
        return new Op(opcode, width, target, left, right, scale, value, third, setsFlags, condition, operation, cycles);
    }

    public Op withWidth(Width other) {
        return new Op(
                opcode, other, target, left, right, scale, constant, third, setsFlags, condition, operation, cycles);
    }

    public Op withTarget(int register) {
        return new Op(
                opcode, width, register, left, right, scale, constant, third, setsFlags, condition, operation, cycles);
    }

    public Op withLeft(int register) {
        return new Op(
                opcode, width, target, register, right, scale, constant, third, setsFlags, condition, operation,
                cycles);
    }

    public Op withCondition(Condition test) {
        return new Op(opcode, width, target, left, right, scale, constant, third, setsFlags, test, operation, cycles);
    }

    public Op withCycles(int cost) {
        return new Op(
                opcode, width, target, left, right, scale, constant, third, setsFlags, condition, operation, cost);
    }
}
