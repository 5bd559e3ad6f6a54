package lockstep.check.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.check.order.BufferOrder;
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
import lockstep.memory.Pages;
import lockstep.memory.StoreBuffer;
import lockstep.provenance.Places;
import lockstep.provenance.Provenance;
import org.jspecify.annotations.Nullable;

/** One state of a program, which steps change in place. */
public final class State implements Inspectable {
    private static final int LINE_SHIFT = 6;

    public final Scenario scenario;
    public final Reductions reductions;
    public final Work work;
    public final StateStore store;
    public final StateMemory memory;
    public final StateEnvironment environment;

    /** Only a replay has one, since it must follow the program from its start. */
    public final Optional<Provenance> provenance;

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

    private boolean isSolitary;
    private long onFutexes;
    private long sleepers;

    /** A state with no threads yet. */
    public State(Scenario scenario, Reductions reductions, StateStore store) {
        this(scenario, reductions, store, Optional.empty());
    }

    private State(Scenario scenario, Reductions reductions, StateStore store, Optional<Provenance> provenance) {
        this.provenance = provenance;
        this.scenario = scenario;
        this.reductions = reductions;
        this.work = new Work();
        this.store = store;
        this.memory = new StateMemory(scenario, reductions, work);
        this.kernel = new Kernel(scenario.program(), scenario.sanitizer().quarantine());
        this.environment = new StateEnvironment(this);
    }

    /** The same for a replay. It has no reductions, and is never saved. */
    public static State forReplay(Scenario scenario) {
        Provenance provenance = new Provenance(scenario.program());
        if (scenario.isBare()) {
            provenance.threads.callThemCores();
        }
        return new State(
                scenario, new Reductions(Reductions.Level.NONE, scenario), new StateStore(), Optional.of(provenance));
    }

    /** What to call an address. The size is as for {@link Places#at}. */
    public String nameOf(long address, int size) {
        return provenance.map(known -> known.places.at(address, size).get()).orElse("");
    }

    public String nameOfThread(int thread) {
        return provenance.map(known -> known.threads.of(thread)).orElse("");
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
            dependOnKernel();
            work.add(kernel.heap().count());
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

    void dependOnKernel() {
        if (encodedKernel >= 0) {
            memory.inputs.note(Inputs.KERNEL, encodedKernel);
        }
    }

    public Wait waitOf(GuestThread thread) {
        return kernel.thread(thread.id).map(ThreadState::waitsFor).orElse(Wait.NOTHING);
    }

    public int priorityOf(GuestThread thread) {
        return kernel.thread(thread.id).map(ThreadState::priority).orElse(0);
    }

    /** Whether a thread exists and is not asleep. One with a deadline can always wake. */
    public boolean isAwake(GuestThread thread) {
        if (thread.phase == GuestThread.Phase.ENDED
                || thread.isHalted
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
            // An end that is merged with the steps before it may in truth be yet to come, until the thread is joined.
            isSolitary = kernel.threads().size() == 1 && !(reductions.mergesCalls() && kernel.hasUnjoinedThread());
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
        return (isSolitary && !reductions.retiresLazily())
                || threads.get(0).phase.keepsOthersWaiting();
    }

    /** Makes a store visible to all. */
    public void commit(GuestThread by, long address, int size, long value) {
        memory.user = by.stack;
        if (isWatched(by) && (reductions.sharesAnyStack() || !by.owns(address))) {
            dependOnEverything();
        }
        if (listener != null) {
            listener.changing(address, size);
        }
        if (provenance.isPresent() && memory.read(address, size) != (value & Pages.mask(size))) {
            provenance.get().changed(by.id, address);
        }
        if (scenario.isWeak()) {
            noteInWindows(by, address, size);
        }
        memory.write(address, size, value);
        for (long losers = reservations.noteStore(by.id, address, size); losers != 0; losers &= losers - 1) {
            GuestThread loser = threads.get(Long.numberOfTrailingZeros(losers));
            loser.touch();
            if (scenario.isWeak()) {
                spareReservation(loser, address, size);
            }
        }
    }

    private void noteInWindows(GuestThread by, long address, int size) {
        for (GuestThread other : threads) {
            if (other != by && other.window.isWatching()) {
                other.window.noteStore(address, size, other.buffer, memory);
                other.touch();
            }
        }
    }

    /** The architecture promises only that a store to the reserved bytes ends a reservation. One beside them may. */
    private void spareReservation(GuestThread loser, long address, int size) {
        long reserved = reservations.latestOf(loser.id);
        long start = Math.max(reserved, address);
        long end = Math.min(reserved + loser.reservedBytes, address + size);
        if (new BufferOrder(loser.buffer).shields(start, end)) {
            reservations.reserve(loser.id, reserved);
            loser.hasLostLine = true;
        }
    }

    /** Whether a store of one thread could change another thread. */
    boolean isWatched(GuestThread thread) {
        boolean isWatched = reservations.anyBut(thread.id);
        for (int id = 0; scenario.isWeak() && id < threads.size(); id++) {
            isWatched |= id != thread.id && threads.get(id).window.isWatching();
        }
        return isWatched;
    }

    /** Lets a store leave a thread's buffer; entry 0 is the oldest. */
    public void drain(GuestThread thread, int entry) {
        StoreBuffer buffer = thread.buffer;
        commit(thread, buffer.address(entry), buffer.size(entry), buffer.value(entry));
        buffer.remove(entry);
        if (scenario.isWeak() && !new BufferOrder(buffer).hasRelease()) {
            thread.unfenced.finishReleases();
        }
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
