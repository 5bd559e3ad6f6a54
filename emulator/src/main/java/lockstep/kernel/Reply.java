package lockstep.kernel;

/**
 * How a system call came out for the thread that made it.
 *
 * @param result what the call returns, if the thread goes on
 */
public record Reply(Kind kind, long result) {
    static final Reply YIELDS = new Reply(Kind.YIELDS, 0);
    static final Reply WAITS = new Reply(Kind.WAITS, 0);
    static final Reply ENDS = new Reply(Kind.ENDS, 0);

    /** What becomes of the thread. */
    public enum Kind {
        RETURNS,
        /** It returns, and offers its core to another. */
        YIELDS,
        /** It stays at the call, and makes it again once it has been woken. */
        WAITS,
        /** It has ended, and perhaps the program with it. */
        ENDS
    }

    static Reply returning(long result) {
        return new Reply(Kind.RETURNS, result);
    }
}
