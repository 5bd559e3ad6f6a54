package lockstep.check.step;

import java.util.Optional;
import lockstep.bytecode.Opcode;
import lockstep.check.counts.CountWatcher;
import lockstep.check.state.Event;
import lockstep.check.state.State;
import lockstep.machine.rules.MemoryPath;
import lockstep.memory.GuestMemory;
import lockstep.memory.Pages;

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

    SearchMemory(State state, Step step, CountWatcher counts) {
        this.state = state;
        this.step = step;
        this.counts = counts;
    }

    @Override
    public GuestMemory shared() {
        return state.memory;
    }

    @Override
    public boolean drain() {
        return step.thread().buffer.isEmpty();
    }

    @Override
    public boolean await(Opcode kind, long address, int size) {
        return true;
    }

    @Override
    public void seize(long address, int size) {}

    @Override
    public long load(long address, int size, boolean isAtomic) {
        long value = step.thread().buffer.forward(address, size, state.memory.read(address, size));
        step.accesses.add(Event.Access.of(
                false, address, size, value, isAtomic ? Event.Access.Kind.ATOMIC : Event.Access.Kind.PLAIN));
        return counts.loaded(address, size, value);
    }

    @Override
    public boolean store(long address, int size, long register) {
        long value = counts.stored(address, size, register);
        if (!buffers) {
            state.commit(step.thread(), address, size, value);
        } else if (!counts.repeats(step.thread().buffer, address, size, value)) {
            step.thread().buffer.add(address, size, value);
        }
        step.accesses.add(new Event.Access(
                true, address, size, value & Pages.mask(size), Event.Access.Kind.PLAIN, buffers, Optional.empty()));
        return true;
    }

    @Override
    public void commit(long address, int size, long register) {
        long value = counts.stored(address, size, register);
        if (!skipsCommit) {
            state.commit(step.thread(), address, size, value);
        }
        step.accesses.add(Event.Access.of(true, address, size, value & Pages.mask(size), Event.Access.Kind.ATOMIC));
    }

    /** An interrupt may have come at any time, so every {@code sc} may fail; but not for ever. */
    @Override
    public boolean losesReservation() {
        boolean loses = step.choose(2) == 1;
        step.isByChance |= loses;
        return loses;
    }
}
