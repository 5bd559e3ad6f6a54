package lockstep.kernel;

/** Linux's error numbers. A system call that fails returns one, negated. */
final class Errno {
    static final long NOT_PERMITTED = -1;
    static final long NO_SUCH_FILE = -2;
    static final long NO_SUCH_THREAD = -3;
    static final long BAD_DESCRIPTOR = -9;
    static final long TRY_AGAIN = -11;
    static final long NO_MEMORY = -12;
    static final long DENIED = -13;
    static final long BAD_ADDRESS = -14;
    static final long EXISTS = -17;
    static final long NO_SUCH_DEVICE = -19;
    static final long INVALID = -22;
    static final long CANNOT_SEEK = -29;
    static final long OUT_OF_RANGE = -34;
    static final long NO_SUCH_CALL = -38;
    static final long OVERFLOW = -75;
    static final long NOT_SUPPORTED = -95;
    static final long TIMED_OUT = -110;
    static final long CANCELLED = -125;

    private Errno() {}
}
