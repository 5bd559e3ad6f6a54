package lockstep.check.scenario;

import java.util.List;
import java.util.stream.Stream;

/** A kind of primitive that can be checked with no driver, and the routines that make one. */
public enum Primitive {
    LOCK("lock", 2, 2, "acquire", "release"),
    SEMAPHORE("semaphore", 3, 2, "wait", "post"),
    CONDITION("condition", 3, 2, "wait", "signal", "broadcast"),
    RWLOCK("rwlock", 3, 2, "read_acquire", "read_release", "write_acquire", "write_release"),
    BARRIER("barrier", 3, 3, "wait");

    private final String label;
    private final int threads;
    private final int rounds;

    @SuppressWarnings("ImmutableEnumChecker") // List.of makes a list that cannot change
    private final List<String> routines;

    Primitive(String label, int threads, int rounds, String... routines) {
        this.label = label;
        this.threads = threads;
        this.rounds = rounds;
        this.routines = List.of(routines);
    }

    /** Its name as an option, in a token, and as the label of its memory. */
    public String label() {
        return label;
    }

    public int usualThreads() {
        return threads;
    }

    public int usualRounds() {
        return rounds;
    }

    /** What the names of its routines end in, but for the init. */
    public List<String> routines() {
        return routines;
    }

    /** How many of those, from the first on, it must have. */
    public int required() {
        return routines.size() - (this == CONDITION ? 1 : 0);
    }

    /** Whether it must have an init, since that is given a value. */
    public boolean requiresInit() {
        return this == SEMAPHORE;
    }

    /**
     * The routines that wait to take it, if it is a lock of some kind. The first is the one whose callers most often
     * starve.
     */
    public List<Integer> acquires() {
        return Stream.of("acquire", "write_acquire", "read_acquire")
                .map(routines::indexOf)
                .filter(index -> index >= 0)
                .toList();
    }

    /**
     * How often a fair one lets others in while a thread waits. One that admits readers and writers by turns may admit
     * each twice.
     */
    public int mostOvertakes(int threadCount) {
        return (this == RWLOCK ? 2 : 1) * (threadCount - 1);
    }

    /** The rounds in which that can be exceeded: at a lock by one thread alone, and else by all the others together. */
    public int roundsToTellFairness(int threadCount) {
        int others = this == RWLOCK ? Math.max(1, threadCount - 1) : 1;
        return (mostOvertakes(threadCount) + 2 + others - 1) / others;
    }

    /** The library's routines that its harness calls too. */
    public List<String> companions() {
        return this == CONDITION ? List.of("pthread_mutex_lock", "pthread_mutex_unlock") : List.of();
    }
}
