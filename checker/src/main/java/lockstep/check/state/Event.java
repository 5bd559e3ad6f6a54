package lockstep.check.state;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import lockstep.link.Instruction;

/** One thing that happened in a replayed schedule. */
public sealed interface Event {
    int thread();

    /**
     * An instruction, or the part of one up to its next access.
     *
     * @param caller the instruction itself, or if it is the library's, the user's call that led to it, if any
     * @param begins whether this is its first part
     * @param named those of the accesses that mean something to the user
     */
    record Ran(
            int thread,
            Instruction instruction,
            Instruction caller,
            boolean begins,
            List<Access> accesses,
            List<Named> named)
            implements Event {}

    /**
     * A store has left a buffer. It has a name if it means something to the user.
     *
     * @param overtakes whether an older one is still there, other than to the thread's stack
     */
    record Drained(int thread, Access store, Optional<Named> named, boolean overtakes) implements Event {}

    /**
     * What a call of the library has done.
     *
     * @param calls the user's call, and then those that led to it
     */
    record Called(int thread, List<Instruction> calls, Deed deed, Supplier<String> words) implements Event {}

    /** Some steps that are not told, and how often the instruction at each address is among them. */
    record Gap(int thread, long steps, LongUnaryOperator counts) implements Event {}

    /** Something that is no instruction, such as entering the critical section.
     *
     * @param depth how many handlers a core is in from here on, if that changes
     */
    record Remark(int thread, String text, OptionalInt depth) implements Event {
        public Remark(int thread, String text) {
            this(thread, text, OptionalInt.empty());
        }
    }

    /**
     * A load or a store.
     *
     * @param missed for a load in a replay, a newer value that is still in another core's buffer
     */
    record Access(
            boolean isWrite, long address, int size, long value, Kind kind, Timing timing, Optional<Pending> missed) {
        /** Who makes an access. */
        public enum Kind {
            PLAIN,
            /** An atomic instruction, or a futex. */
            ATOMIC,
            /** The kernel, for a thread. It may be of any size, and has no value. */
            KERNEL
        }

        /** When it takes effect. */
        public enum Timing {
            AT_ONCE,
            /** The store has gone no further than the buffer. */
            BUFFERED,
            /** Now, ahead of its thread. */
            EARLY,
            /** It has done so before, and now its thread has caught up. */
            DONE_EARLY
        }

        public static Access of(boolean isWrite, long address, int size, long value, Kind kind) {
            return new Access(isWrite, address, size, value, kind, Timing.AT_ONCE, Optional.empty());
        }

        public boolean isBuffered() {
            return timing == Timing.BUFFERED;
        }

        public Access with(Timing other) {
            return new Access(isWrite, address, size, value, kind, other, missed);
        }

        public boolean isAtomic() {
            return kind == Kind.ATOMIC;
        }

        public boolean overlaps(long from, int length) {
            return address < from + length && from < address + size;
        }

        public Access missing(Pending newer) {
            return new Access(isWrite, address, size, value, kind, timing, Optional.of(newer));
        }
    }

    /**
     * An access in words.
     *
     * @param pointer what its value points at, if that is a pointer
     * @param isOwn whether it is to the thread's own stack, which matters only if another uses the same word
     */
    record Named(Access access, Supplier<String> place, Optional<Supplier<String>> pointer, boolean isOwn) {}

    /** A value in a thread's store buffer. */
    record Pending(Supplier<String> owner, long value) {}
}
