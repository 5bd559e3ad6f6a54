package lockstep.check.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.check.scenario.Scenario;
import lockstep.cpu.Context;
import lockstep.kernel.Inspectable;
import lockstep.kernel.Kernel;
import lockstep.kernel.ThreadState;
import lockstep.kernel.Wait;
import lockstep.link.Code;
import lockstep.machine.rules.CriticalSection;
import lockstep.machine.rules.Reservations;
import lockstep.memory.GuestMemory;
import lockstep.memory.Memory;
import lockstep.memory.StoreBuffer;
import org.jspecify.annotations.Nullable;

/** One state of a program, which steps change in place. */
public final class State implements Inspectable {
    private static final int LINE_SHIFT = 6;

    public final Scenario scenario;
    public final Reductions reductions;
    public final Work work;
    public final StateStore store;
    public final StateMemory memory;
    public final List<GuestThread> threads = new ArrayList<>();
    public final Reservations reservations = new Reservations(Scenario.MAX_THREADS, LINE_SHIFT);
    public final CriticalSection criticalSection = new CriticalSection();

    /** The stack pointers that the program's first threads started with. */
    public final List<Long> firstStackPointers = new ArrayList<>();

    /** Hears of each store as it becomes visible. */
    public Memory.@Nullable Listener listener;

    Kernel kernel;

    /** The kernel's id in a {@link StateCodec}, which then owns it; or -1 if it is this state's own. */
    int encodedKernel = -1;

    /** The kernel that the next three were worked out from, unless it may have changed since. */
    private @Nullable Kernel noted;

    private int living;
    private long onFutexes;
    private long sleepers;

    /** A state with no threads yet. */
    public State(Scenario scenario, Reductions reductions, StateStore store) {
        this.scenario = scenario;
        this.reductions = reductions;
        this.work = new Work();
        this.store = store;
        this.memory = new StateMemory(scenario, reductions, work);
        this.kernel = new Kernel(scenario.program());
    }

    public Code code() {
        return scenario.program().code();
    }

    /** The kernel, only to be looked at. */
    public Kernel kernel() {
        return kernel;
    }

    /** The kernel, ready to be changed. */
    public Kernel ownKernel() {
        noted = null;
        if (encodedKernel >= 0) {
            memory.inputs.note(Inputs.KERNEL, encodedKernel);
            work.add(kernel.heapBlocks());
            kernel = kernel.copy();
            encodedKernel = -1;
        }
        return kernel;
    }

    public boolean isOver() {
        return kernel.exitStatus().isPresent();
    }

    /** The move that is being made depends on more than its thread, the memory that it uses and the kernel. */
    public void dependOnEverything() {
        memory.inputs.giveUp();
    }

    public Wait waitOf(GuestThread thread) {
        return kernel.thread(thread.id).map(ThreadState::waitsFor).orElse(Wait.NOTHING);
    }

    /** Whether a thread exists and is not asleep. One with a deadline can always wake. */
    public boolean isAwake(GuestThread thread) {
        if (thread.phase == GuestThread.Phase.ENDED
                || (thread.id > 0 && threads.get(0).phase.keepsOthersWaiting())) {
            return false;
        }
        noteWaits();
        return (sleepers >>> thread.id & 1) == 0;
    }

    /** A bit for each thread that waits on a futex. */
    public long onFutexes() {
        noteWaits();
        return onFutexes;
    }

    /** These are asked for very often. */
    private void noteWaits() {
        if (noted != kernel) {
            noted = kernel;
            living = kernel.threads().size();
            sleepers = 0;
            onFutexes = 0;
            for (ThreadState thread : kernel.threads()) {
                Wait wait = thread.waitsFor();
                boolean sleeps = wait instanceof Wait.Futex futex ? !futex.hasDeadline() : wait instanceof Wait.Parked;
                sleepers |= sleeps ? 1L << thread.id() : 0;
                onFutexes |= wait instanceof Wait.Futex ? 1L << thread.id() : 0;
            }
        }
    }

    public boolean runsAlone() {
        noteWaits();
        return (living == 1 && !reductions.retiresLazily())
                || threads.get(0).phase.keepsOthersWaiting();
    }

    /** Makes a store visible to all. */
    public void commit(GuestThread by, long address, int size, long value) {
        memory.user = by.stack;
        if (listener != null) {
            listener.changing(address, size);
        }
        memory.write(address, size, value);
        for (long losers = reservations.noteStore(by.id, address, size); losers != 0; losers &= losers - 1) {
            threads.get(Long.numberOfTrailingZeros(losers)).touch();
        }
    }

    public void drainOldest(GuestThread thread) {
        StoreBuffer buffer = thread.buffer;
        commit(thread, buffer.address(0), buffer.size(0), buffer.value(0));
        buffer.removeOldest();
        thread.touch();
    }

    @Override
    public GuestMemory memory() {
        memory.user = StateMemory.NOBODY;
        return memory;
    }

    @Override
    public List<Context> firstThreads() {
        return threads.stream()
                .limit(firstStackPointers.size())
                .map(thread -> thread.context)
                .toList();
    }

    @Override
    public Optional<Context> thread(int id) {
        return threads.stream().skip(id).findFirst().map(thread -> thread.context);
    }
}
