package lockstep.check.step;

import java.util.Optional;
import lockstep.bytecode.Opcode;
import lockstep.check.counts.CountWatcher;
import lockstep.check.dead.DeadValues;
import lockstep.check.order.Slot;
import lockstep.check.state.Event;
import lockstep.check.state.State;
import lockstep.machine.rules.MemoryPath;
import lockstep.memory.GuestMemory;
import lockstep.memory.Pages;
import org.jspecify.annotations.Nullable;

/** The moving thread's way to memory. Nothing takes time: a store waits in the buffer until a move drains it. */
final class SearchMemory implements MemoryPath {
    private final State state;
    private final Step step;
    private final CountWatcher counts;

    /** Whether the next plain store goes no further than the buffer. */
    boolean buffers;

    /**
     * Whether the next atomic store is left out. No thread is ever in the middle of a call that a count would concern.
     */
    boolean skipsCommit;

    /** The slot of the next access, if that has been performed already. */
    @Nullable
    Slot done;

    SearchMemory(State state, Step step, CountWatcher counts) {
        this.state = state;
        this.step = step;
        this.counts = counts;
    }

    @Override
    public GuestMemory shared() {
        return state.memory;
    }

    /** {@link Visibility} has made the thread wait for all that it must. */
    @Override
    public boolean drain() {
        return true;
    }

    @Override
    public boolean await(Opcode kind, long address, int size) {
        return true;
    }

    @Override
    public void seize(long address, int size) {}

    @Override
    public long load(long address, int size, boolean isAtomic) {
        long value = done != null
                ? done.value()
                : step.thread().buffer.forward(address, size, state.memory.read(address, size));
        if (size == Long.BYTES && DeadValues.isMark(value) != DeadValues.isMark(value >>> Integer.SIZE)) {
            state.reductions.dead.requireBoth(value);
        }
        note(false, address, size, value, isAtomic, Event.Access.Timing.AT_ONCE);
        return counts.loaded(address, size, value);
    }

    @Override
    public boolean store(long address, int size, long register) {
        long value = counts.stored(address, size, whole(register));
        if (buffers) {
            state.reductions.dead.require(value);
        }
        if (!buffers) {
            write(address, size, value);
        } else if (!counts.repeats(step.thread().buffer, address, size, value)) {
            step.thread().buffer.add(address, size, value);
        }
        note(true, address, size, value, false, buffers ? Event.Access.Timing.BUFFERED : Event.Access.Timing.AT_ONCE);
        return true;
    }

    @Override
    public void commit(long address, int size, long register) {
        long value = counts.stored(address, size, whole(register));
        if (!skipsCommit) {
            write(address, size, value);
        }
        note(true, address, size, value, true, Event.Access.Timing.AT_ONCE);
    }

    /**
     * An interrupt may have come at any time, so every {@code sc} may fail; but not for ever, unless other threads keep
     * storing to its line.
     */
    @Override
    public boolean losesReservation() {
        boolean loses = done == null && step.choose(2) == 1;
        step.isByChance |= loses && !step.thread().hasLostLine;
        return loses;
    }

    /** A copy of 32 bits has left only half of a dead register's mark. */
    private long whole(long register) {
        return state.reductions.dead.isOn() && DeadValues.isMark(register)
                ? DeadValues.markOf((int) register & 0xff)
                : register;
    }

    private void write(long address, int size, long value) {
        if (done == null || !done.isInMemory()) {
            state.commit(step.thread(), address, size, value);
        }
    }

    private void note(
            boolean isWrite, long address, int size, long value, boolean isAtomic, Event.Access.Timing timing) {
        step.accesses.add(new Event.Access(
                isWrite,
                address,
                size,
                value & Pages.mask(size),
                isAtomic ? Event.Access.Kind.ATOMIC : Event.Access.Kind.PLAIN,
                done == null ? timing : Event.Access.Timing.DONE_EARLY,
                Optional.empty()));
    }
}
