package lockstep.isa.x86;

import lockstep.isa.Term;
import lockstep.object.Value;

/** An operand, with its names resolved. */
public sealed interface Operand {
    /** A general register, or part of one. */
    record General(int number, int bits, boolean isHighByte) implements Operand {
        static General of(int number, int bits) {
            return new General(number, bits, false);
        }

        /** Whether writing it replaces the whole register, as writes of 32 and 64 bits do. */
        boolean isWhole() {
            return bits >= Integer.SIZE;
        }
    }

    /** A 128-bit register, by the number of its low half. */
    record Xmm(int low) implements Operand {}

    /** A constant, or an address taken as one. */
    record Immediate(Value value) implements Operand {}

    /**
     * {@code segment + base + offset}, where the first two are registers.
     *
     * @param isNarrow whether base and index are 32-bit registers
     * @param isPlain whether it is just an expression, and so can be the destination of a jump
     */
    record Memory(int segment, int base, Term offset, boolean isNarrow, boolean isPlain) implements Operand {}

    /** {@code *operand}: the destination of a jump is in the operand. */
    record Indirect(Operand operand) implements Operand {}

    /** A real register that Lockstep lacks. */
    record Absent() implements Operand {}
}
