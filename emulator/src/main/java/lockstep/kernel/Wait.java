package lockstep.kernel;

import com.carrotsearch.hppc.LongArrayList;

/** What a thread waits for. One that waits stays at its system call, and makes it again to collect the result. */
public sealed interface Wait {
    Wait NOTHING = new Nothing();

    /** Adds numbers that tell it from every other wait. The first is for its kind. */
    void describe(LongArrayList out);

    /** It is not in a system call. */
    record Nothing() implements Wait {
        @Override
        public void describe(LongArrayList out) {
            out.add('n');
        }
    }

    /** The wait has ended, with this result. */
    record Over(long result) implements Wait {
        @Override
        public void describe(LongArrayList out) {
            out.add('o', result);
        }
    }

    /**
     * A wake-up on an address.
     *
     * @param ownerAddress where the id of the thread that should send it is kept, or 0 if that is unknown
     * @param alert the address of a second futex, on which a wake-up cuts it short; or 0
     */
    record Futex(long address, long ownerAddress, boolean hasDeadline, long alert) implements Wait {
        @Override
        public void describe(LongArrayList out) {
            out.add(hasDeadline ? 'd' : 'f', address, ownerAddress, alert);
        }
    }

    /** An unpark. */
    record Parked() implements Wait {
        @Override
        public void describe(LongArrayList out) {
            out.add('p');
        }
    }

    /** A deadline, or an alert as for a {@link Futex}. */
    record Sleep(long alert) implements Wait {
        @Override
        public void describe(LongArrayList out) {
            out.add('s', alert);
        }
    }
}
