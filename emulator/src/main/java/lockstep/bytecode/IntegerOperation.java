package lockstep.bytecode;

/** The rarer operations on whole integers. */
public enum IntegerOperation implements Operation {
    /** Fills the place in operations other than {@link Opcode#COMPUTE}. */
    NONE,
    ADD_WITH_CARRY,
    SUBTRACT_WITH_BORROW,
    ROTATE_LEFT,
    ROTATE_RIGHT,
    ROTATE_LEFT_THROUGH_CARRY,
    ROTATE_RIGHT_THROUGH_CARRY,
    /** Shifts {@code a} by {@code b}, filling from {@code c}. */
    DOUBLE_SHIFT_LEFT,
    DOUBLE_SHIFT_RIGHT,
    HIGH_PRODUCT,
    HIGH_PRODUCT_SIGNED,
    /** Of a signed {@code a} and an unsigned {@code b}. */
    HIGH_PRODUCT_MIXED,
    /** Never faults: a zero divisor gives all ones, and overflow wraps. */
    QUOTIENT,
    QUOTIENT_UNSIGNED,
    SMALLER,
    SMALLER_UNSIGNED,
    LARGER,
    LARGER_UNSIGNED,
    /** Divides the double-width {@code c:a} by {@code b}, and faults if the quotient does not fit. */
    LONG_QUOTIENT,
    LONG_QUOTIENT_SIGNED,
    /** The index of a set bit of {@code b}, or all of {@code a} if there is none. */
    LOWEST_BIT,
    HIGHEST_BIT,
    TRAILING_ZEROS,
    LEADING_ZEROS,
    COUNT_BITS,
    SWAP_BYTES,
    /** A mask of bit {@code b}. That bit of {@code a} goes to the carry flag. */
    TEST_BIT,
    /** The flags beforehand. Those in the mask {@code b} are then taken from {@code a}. */
    EXCHANGE_FLAGS;

    @Override
    public long value(long a, long b, long c, int flags, Width width) {
        int bits = width.bits();
        int count = width.shiftCount(b);
        long carry = flags & Flags.CARRY;
        long source = width.zeroExtend(b);
        if (source == 0 && (this == LOWEST_BIT || this == HIGHEST_BIT)) {
            return a;
        }
        return width.fit(
                switch (this) {
                    case NONE -> a;
                    case ADD_WITH_CARRY -> a + b + carry;
                    case SUBTRACT_WITH_BORROW -> a - b - carry;
                    case ROTATE_LEFT -> funnel(a, a, count % bits, width);
                    case ROTATE_RIGHT -> funnel(a, a, bits - count % bits, width);
                    case ROTATE_LEFT_THROUGH_CARRY -> throughCarry(a, carry, count % (bits + 1), width);
                    case ROTATE_RIGHT_THROUGH_CARRY -> throughCarry(a, carry, leftTurns(count, bits), width);
                    case DOUBLE_SHIFT_LEFT -> funnel(a, c, Math.min(count, bits), width);
                    case DOUBLE_SHIFT_RIGHT -> funnel(c, a, Math.max(bits - count, 0), width);
                    case HIGH_PRODUCT -> LongArithmetic.highProduct(a, b, width);
                    case HIGH_PRODUCT_SIGNED -> LongArithmetic.highProductSigned(a, b, width);
                    case HIGH_PRODUCT_MIXED -> LongArithmetic.highProduct(a, b, width) - width.sign(a) * b;
                    case QUOTIENT -> source == 0 ? -1 : width.signExtend(a) / width.signExtend(b);
                    case QUOTIENT_UNSIGNED -> source == 0 ? -1 : Long.divideUnsigned(width.zeroExtend(a), source);
                    case SMALLER -> Math.min(width.signExtend(a), width.signExtend(b));
                    case LARGER -> Math.max(width.signExtend(a), width.signExtend(b));
                    case SMALLER_UNSIGNED -> Long.compareUnsigned(width.zeroExtend(a), source) < 0 ? a : b;
                    case LARGER_UNSIGNED -> Long.compareUnsigned(width.zeroExtend(a), source) < 0 ? b : a;
                    case LONG_QUOTIENT -> LongArithmetic.quotient(c, a, b, width);
                    case LONG_QUOTIENT_SIGNED -> LongArithmetic.quotientSigned(c, a, b, width);
                    case LOWEST_BIT, TRAILING_ZEROS -> Math.min(Long.numberOfTrailingZeros(source), bits);
                    case HIGHEST_BIT -> Long.SIZE - 1 - Long.numberOfLeadingZeros(source);
                    case LEADING_ZEROS -> Long.numberOfLeadingZeros(source) - width.spare();
                    case COUNT_BITS -> Long.bitCount(source);
                    case SWAP_BYTES -> Long.reverseBytes(b) >>> width.spare();
                    case TEST_BIT -> 1L << (b & (bits - 1));
                    case EXCHANGE_FLAGS -> flags;
                });
    }

    @Override
    public int flags(long a, long b, long c, int flags, Width width) {
        long value = width.signExtend(value(a, b, c, flags, width));
        boolean noBits = width.zeroExtend(b) == 0;
        return switch (this) {
            case ADD_WITH_CARRY -> Flags.pack(value, Flags.ofSum(a, b, value, width.spare()));
            case SUBTRACT_WITH_BORROW -> Flags.pack(value, Flags.ofDifference(a, b, value, width.spare()));
            case ROTATE_LEFT,
                    ROTATE_RIGHT,
                    ROTATE_LEFT_THROUGH_CARRY,
                    ROTATE_RIGHT_THROUGH_CARRY,
                    DOUBLE_SHIFT_LEFT,
                    DOUBLE_SHIFT_RIGHT -> flagsOfShift(a, width.shiftCount(b), value, flags, width);
            case HIGH_PRODUCT -> value == 0 ? 0 : Flags.CARRY | Flags.OVERFLOW;
            case HIGH_PRODUCT_SIGNED -> Flags.pack(value, Flags.ofProduct(a, b, width.spare()));
            case LOWEST_BIT, HIGHEST_BIT, COUNT_BITS -> noBits ? Flags.ZERO : 0;
            case TRAILING_ZEROS, LEADING_ZEROS -> (noBits ? Flags.CARRY : 0) | (value == 0 ? Flags.ZERO : 0);
            case TEST_BIT -> (flags & ~Flags.CARRY) | (width.zeroExtend(a & value) == 0 ? 0 : Flags.CARRY);
            case EXCHANGE_FLAGS -> (int) ((flags & ~b) | (a & b));
            default -> flags;
        };
    }

    @Override
    public boolean usesFlags() {
        return switch (this) {
            case ADD_WITH_CARRY,
                    SUBTRACT_WITH_BORROW,
                    ROTATE_LEFT_THROUGH_CARRY,
                    ROTATE_RIGHT_THROUGH_CARRY,
                    EXCHANGE_FLAGS -> true;
            default -> false;
        };
    }

    @Override
    public boolean canFault() {
        return this == LONG_QUOTIENT || this == LONG_QUOTIENT_SIGNED;
    }

    private int flagsOfShift(long a, int count, long value, int flags, Width width) {
        if (count == 0) {
            return flags;
        }
        int bits = width.bits();
        int turns = count % (bits + 1);
        long carry = switch (this) {
            case ROTATE_LEFT -> value;
            case ROTATE_RIGHT -> width.sign(value);
            case ROTATE_LEFT_THROUGH_CARRY, DOUBLE_SHIFT_LEFT -> turns == 0 ? flags : a >>> (bits - turns);
            default -> turns == 0 ? flags : a >>> (turns - 1);
        };
        int shifted = Flags.pack(value, Flags.carries(carry & 1, width.sign(a ^ value)));
        int changed =
                this == DOUBLE_SHIFT_LEFT || this == DOUBLE_SHIFT_RIGHT ? Flags.ALL : Flags.CARRY | Flags.OVERFLOW;
        return (flags & ~changed) | (shifted & changed);
    }

    /** The upper half of {@code high:low} after a left shift by 0 to all the bits of one half. */
    private static long funnel(long high, long low, int count, Width width) {
        if (count == 0 || count == width.bits()) {
            return count == 0 ? high : low;
        }
        return high << count | width.zeroExtend(low) >>> (width.bits() - count);
    }

    /** Rotates left a ring that holds the value and the carry flag. */
    private static long throughCarry(long value, long carry, int count, Width width) {
        return funnel(value, carry << (width.bits() - 1) | width.zeroExtend(value) >>> 1, count, width);
    }

    private static int leftTurns(int rightTurns, int bits) {
        return Math.floorMod(-rightTurns, bits + 1);
    }
}
