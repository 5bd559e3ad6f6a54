package lockstep.bytecode;

/** A pure function that {@link Opcode#COMPUTE} applies. These are too rare to deserve an opcode each. */
public sealed interface Operation permits IntegerOperation, LaneOperation, FloatOperation, FloatControl, MathFunction {
    String name();

    /**
     * The result, ready for the target register.
     *
     * @param flags the flags beforehand, if the operation sets or uses flags
     * @throws Fault if there is no result
     */
    long value(long a, long b, long c, int flags, Width width);

    /** Whether {@link #value} depends on the flags. */
    default boolean usesFlags() {
        return false;
    }

    /** The floating-point exceptions that it signals, as {@link Registers#FLOAT_FLAGS} has them. */
    default long exceptions(long a, long b, long c, int flags, Width width) {
        return 0;
    }

    /** Whether {@link #flags} keeps none of the old ones. */
    default boolean replacesFlags() {
        return false;
    }

    default boolean canFault() {
        return false;
    }

    /** The flags afterwards. Those that processors leave undefined get some fixed value. */
    default int flags(long a, long b, long c, int flags, Width width) {
        return flags;
    }
}
