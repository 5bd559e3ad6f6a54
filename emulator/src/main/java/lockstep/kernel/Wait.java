package lockstep.kernel;

/** What a thread waits for. One that waits stays at its system call, and makes it again to collect the result. */
public sealed interface Wait {
    Wait NOTHING = new Nothing();

    /** It is not in a system call. */
    record Nothing() implements Wait {}

    /** The wait has ended, with this result. */
    record Over(long result) implements Wait {}

    /**
     * A wake-up on an address.
     *
     * @param ownerAddress where the id of the thread that should send it is kept, or 0 if that is unknown
     */
    record Futex(long address, long ownerAddress, boolean hasDeadline) implements Wait {}

    /** An unpark. */
    record Parked() implements Wait {}

    /** A deadline. */
    record Sleep() implements Wait {}
}
