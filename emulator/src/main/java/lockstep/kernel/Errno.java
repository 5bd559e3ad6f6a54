package lockstep.kernel;

/** Linux's error numbers. A system call that fails returns one, negated. */
final class Errno {
    static final long NO_SUCH_THREAD = -3;
    static final long BAD_DESCRIPTOR = -9;
    static final long TRY_AGAIN = -11;
    static final long NO_MEMORY = -12;
    static final long INVALID = -22;
    static final long OUT_OF_RANGE = -34;
    static final long NO_SUCH_CALL = -38;
    static final long TIMED_OUT = -110;

    private Errno() {}
}
