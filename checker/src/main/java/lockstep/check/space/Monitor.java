package lockstep.check.space;

/** Whoever has asked for a search, and is waiting for it. Only its wish to stop can change a result. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /** Hears now and then how many states there are, and how much of its limits the search has used. */
    default void progress(int states, int percent) {}

    /** Once this is true it must stay so. The search then ends as at a limit. */
    default boolean wantsStop() {
        return false;
    }

    /** How many of the host's threads the search may use. */
    default int hostThreads() {
        return Runtime.getRuntime().availableProcessors();
    }
}
