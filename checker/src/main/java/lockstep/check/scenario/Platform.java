package lockstep.check.scenario;

/**
 * What stands behind the threads.
 *
 * @param ticks on a bare machine, how many interrupts each core's timer may give
 */
public record Platform(Kind kind, int ticks) {
    public static final Platform HOSTED = new Platform(Kind.HOSTED, 0);
    public static final Platform PRIORITIES = new Platform(Kind.PRIORITIES, 0);
    public static final int USUAL_TICKS = 2;

    /** A bare machine's search follows no more cores than this. */
    public static final int MAX_CORES = 8;

    /** Each has a mark before the number of cores in a token. */
    public enum Kind {
        /** A scheduler that may run any thread that is ready. */
        HOSTED(""),
        /** One that runs only the most urgent. */
        PRIORITIES("p"),
        /** None: each thread is a core, and takes its own interrupts. */
        BARE("b");

        public final String mark;

        Kind(String mark) {
            this.mark = mark;
        }
    }

    public static Platform bare(int ticks) {
        return new Platform(Kind.BARE, ticks);
    }
}
