package lockstep.check.harness;

import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Width;
import lockstep.check.scenario.Primitive;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.state.Books;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.memory.Pages;

/** Where the callers of a primitive find its {@link ProtectedData}, and what they should find there. */
sealed interface DataLayout {
    static DataLayout of(State state) {
        PrimitiveTest test = state.scenario.test().orElseThrow();
        return test.primitive() == Primitive.BARRIER
                ? new Striped(test.data(), Math.min(Long.BYTES, state.firstStackPointers.size()))
                : new Single(test.data(), new Books(state));
    }

    /** Whether a thread has anything to write. */
    boolean isWriter(GuestThread thread);

    /** A thread has called a routine. Returns its {@link GuestThread#version}, which is what it writes, if it does. */
    int begin(GuestThread thread, boolean writes);

    Op store(GuestThread thread);

    /** The load before the routine, or the one after it. */
    Op load(GuestThread thread, boolean isBefore);

    long expected(GuestThread thread, boolean isBefore);

    /** A value of a whole word, in words. */
    String describe(long word);

    /** One word, which each store raises by 1. */
    record Single(long address, Books books) implements DataLayout {
        /** The book that has the value which was last stored. Contracts use lower ones. */
        private static final int VERSION = 255;

        @Override
        public boolean isWriter(GuestThread thread) {
            return true;
        }

        @Override
        public int begin(GuestThread thread, boolean writes) {
            return books.add(VERSION, writes ? 1 : 0);
        }

        @Override
        public Op store(GuestThread thread) {
            return Op.of(Opcode.STORE, address);
        }

        @Override
        public Op load(GuestThread thread, boolean isBefore) {
            return Op.of(Opcode.LOAD, address);
        }

        @Override
        public long expected(GuestThread thread, boolean isBefore) {
            return isBefore ? thread.version : books.get(VERSION);
        }

        @Override
        public String describe(long word) {
            return Long.toString(word);
        }
    }

    /**
     * Two words, for odd and even rounds, with a byte for each of the first few threads. Before a round a thread writes
     * its number into one, and reads the other once more.
     */
    record Striped(long address, int writers) implements DataLayout {
        @Override
        public boolean isWriter(GuestThread thread) {
            return thread.id < writers;
        }

        @Override
        public int begin(GuestThread thread, boolean writes) {
            return thread.roundsDone + 1;
        }

        @Override
        public Op store(GuestThread thread) {
            return Op.of(Opcode.STORE, wordOf(thread.roundsDone + 1) + thread.id)
                    .withWidth(Width.U8);
        }

        @Override
        public Op load(GuestThread thread, boolean isBefore) {
            return Op.of(Opcode.LOAD, wordOf(thread.roundsDone + (isBefore ? 0 : 1)));
        }

        @Override
        public long expected(GuestThread thread, boolean isBefore) {
            long round = (thread.roundsDone + (isBefore ? 0 : 1)) & Pages.mask(1);
            return IntStream.range(0, writers)
                    .mapToLong(writer -> round << (writer * Byte.SIZE))
                    .sum();
        }

        @Override
        public String describe(long word) {
            return IntStream.range(0, writers)
                    .mapToObj(writer -> word >>> (writer * Byte.SIZE) & Pages.mask(1))
                    .toList()
                    .toString();
        }

        private long wordOf(int round) {
            return address + (long) (round % 2) * Long.BYTES;
        }
    }
}
