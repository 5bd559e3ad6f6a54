package lockstep.check.state;

import java.util.List;
import java.util.Optional;
import lockstep.link.Instruction;

/** One thing that happened in a replayed schedule. */
public sealed interface Event {
    int thread();

    /**
     * An instruction, or the part of one up to its next access.
     *
     * @param caller the instruction itself, or if it is the library's, the user's call that led to it, if any
     */
    record Ran(int thread, Instruction instruction, Instruction caller, List<Access> accesses) implements Event {}

    /** A store has left a buffer. */
    record Drained(int thread, Access store) implements Event {}

    /** Something that is no instruction, such as entering the critical section. */
    record Remark(int thread, String text) implements Event {}

    /**
     * A load or a store.
     *
     * @param isBuffered for a store, whether it has gone no further than the buffer
     * @param missed for a load in a replay, a newer value that is still in another core's buffer
     */
    record Access(
            boolean isWrite,
            long address,
            int size,
            long value,
            Kind kind,
            boolean isBuffered,
            Optional<Pending> missed) {
        /** Who makes an access. */
        public enum Kind {
            PLAIN,
            /** An atomic instruction, or a futex. */
            ATOMIC,
            /** The kernel, for a thread. It may be of any size, and has no value. */
            KERNEL
        }

        public static Access of(boolean isWrite, long address, int size, long value, Kind kind) {
            return new Access(isWrite, address, size, value, kind, false, Optional.empty());
        }

        public boolean isAtomic() {
            return kind == Kind.ATOMIC;
        }

        public boolean overlaps(long from, int length) {
            return address < from + length && from < address + size;
        }

        public Access missing(Pending newer) {
            return new Access(isWrite, address, size, value, kind, isBuffered, Optional.of(newer));
        }
    }

    /** A value in a thread's store buffer. */
    record Pending(int thread, long value) {}
}
