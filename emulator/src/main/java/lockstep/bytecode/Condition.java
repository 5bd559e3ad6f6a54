package lockstep.bytecode;

/** A test of the arithmetic flags. The names say what it means after a subtraction. */
public enum Condition {
    ALWAYS(0, false, true),
    OVERFLOW(Flags.OVERFLOW, false, false),
    NO_OVERFLOW(Flags.OVERFLOW, false, true),
    BELOW(Flags.CARRY, false, false),
    ABOVE_OR_EQUAL(Flags.CARRY, false, true),
    EQUAL(Flags.ZERO, false, false),
    NOT_EQUAL(Flags.ZERO, false, true),
    BELOW_OR_EQUAL(Flags.CARRY | Flags.ZERO, false, false),
    ABOVE(Flags.CARRY | Flags.ZERO, false, true),
    NEGATIVE(Flags.SIGN, false, false),
    NOT_NEGATIVE(Flags.SIGN, false, true),
    EVEN_PARITY(Flags.PARITY, false, false),
    ODD_PARITY(Flags.PARITY, false, true),
    LESS(0, true, false),
    GREATER_OR_EQUAL(0, true, true),
    LESS_OR_EQUAL(Flags.ZERO, true, false),
    GREATER(Flags.ZERO, true, true);

    private final int truthTable;

    /** It holds if any of some flags is set, or if sign and overflow differ; or else in just the other cases. */
    Condition(int anyOf, boolean orSignDiffersFromOverflow, boolean negated) {
        int table = 0;
        for (int summary = 0; summary < Flags.SUMMARIES; summary++) {
            int flags = Flags.expand(summary);
            boolean differ = Integer.bitCount(flags & (Flags.SIGN | Flags.OVERFLOW)) == 1;
            if (((flags & anyOf) != 0 || (orSignDiffersFromOverflow && differ)) != negated) {
                table |= 1 << summary;
            }
        }
        this.truthTable = table;
    }

    public boolean holds(long[] registers) {
        return lookUp(truthTable, registers[Registers.FLAG_RESULT], registers[Registers.FLAG_CARRIES]);
    }

    public int truthTable() {
        return truthTable;
    }

    /** Whether it orders its operands as unsigned numbers. */
    public boolean isUnsigned() {
        return this == BELOW || this == BELOW_OR_EQUAL || this == ABOVE || this == ABOVE_OR_EQUAL;
    }

    /** Whether the condition with a truth table holds for the two flag registers. */
    public static boolean lookUp(int truthTable, long result, long carries) {
        return (truthTable >>> Flags.summary(result, carries) & 1) != 0;
    }
}
