package lockstep.compare;

/** How a lock did in a contest. */
public sealed interface Score {
    Contest contest();

    /**
     * It held.
     *
     * @param readsPerAcquire those of the transfers that were for reading
     * @param fairness Jain's index of the threads' acquisitions: 1 if all had as many, and 1/threads if one
     * had them all
     * @param mostOvertaken the most times that, during one wait, threads which asked later got in first
     * @param sleeps whether any thread slept
     */
    record Measured(
            Contest contest,
            double cyclesPerAcquire,
            double transfersPerAcquire,
            double readsPerAcquire,
            double fairness,
            long mostOvertaken,
            boolean sleeps)
            implements Score {
        public double writesPerAcquire() {
            return transfersPerAcquire - readsPerAcquire;
        }
    }

    /** It did not, so its speed means nothing. */
    record Failed(Contest contest, String reason) implements Score {}
}
