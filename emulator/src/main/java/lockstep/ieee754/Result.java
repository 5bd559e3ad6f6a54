package lockstep.ieee754;

/**
 * What an operation gives.
 *
 * @param exceptions those that it signals, as the bits of RISC-V's {@code fflags}
 * @param isTiny whether it lay below the normal numbers, and was not zero, when rounded with an unbounded exponent
 */
public record Result(long bits, int exceptions, boolean isTiny) {
    public static final int INEXACT = 1;
    public static final int UNDERFLOW = 1 << 1;
    public static final int OVERFLOW = 1 << 2;
    public static final int DIVISION_BY_ZERO = 1 << 3;
    public static final int INVALID = 1 << 4;

    public Result(long bits, int exceptions) {
        this(bits, exceptions, false);
    }

    public static Result exact(long bits) {
        return new Result(bits, 0);
    }

    public boolean signals(int anyOf) {
        return (exceptions & anyOf) != 0;
    }
}
