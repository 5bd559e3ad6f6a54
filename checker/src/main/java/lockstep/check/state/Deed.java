package lockstep.check.state;

import java.util.List;
import java.util.function.Supplier;

/**
 * What a call of the library has done, as far as the cause of a bug can be told from it.
 *
 * @param object the address of what it was done to; or for parking, the complement of the thread's number
 * @param woken the threads that it has woken. The list grows until the call returns.
 */
public record Deed(Kind kind, long object, Supplier<String> name, List<Integer> woken) {
    /** The kinds that a diagnosis tells apart. */
    public enum Kind {
        TAKES,
        /** It has tried a lock, and not got it. */
        FAILS,
        /** It begins to wait for a signal or a wake-up, which is not remembered if it comes too soon. */
        WAITS,
        /** It returns from a wait on a condition. */
        RESUMES,
        SIGNALS,
        /** It starts the thread with that name. */
        STARTS,
        OTHER
    }
}
