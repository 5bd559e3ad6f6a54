package lockstep.check.step;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.footprint.Footprint;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.check.state.StateEnvironment;
import lockstep.kernel.Wait;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.object.Role;
import lockstep.object.Verb;
import org.jspecify.annotations.Nullable;

/**
 * Decides how far a move goes. At most, in order, it has:
 *
 * <ol>
 *   <li>plain accesses, which so stay next for as long as they could be put off;
 *   <li>an acquire, and more plain accesses: it lets no other thread go, so it may come as late as it can;
 *   <li>one step that other threads could notice; or some output, which none can, and yet more plain accesses;
 *   <li>releases: they hold no thread up, so they may come as early as they can.
 * </ol>
 *
 * <p>These are Lipton's right and left movers. What concerns only the thread itself may lie anywhere.
 */
final class Merging implements StateEnvironment.Listener {
    /** What follows so many units of plain code is remembered apart from them, since it depends on much more. */
    private static final int LONG_STRETCH = 300;

    private final State state;
    private final Code code;
    private final Reductions reductions;
    private final Step step;
    private final Contracts contracts;
    private final @Nullable BareCores bare;
    private Stage stage = Stage.OPEN;
    private boolean hasPaused;
    private boolean endsSoon;
    private boolean hasLeftDriver;
    private int firstUnit;

    /** The instruction at which the thread has begun or resumed a call that is one step, while it is in that. */
    private @Nullable Instruction call;

    private int depth;

    /** What that call works on, and whether it is merged with its neighbours. */
    private long lock;

    private boolean isMerged;

    private enum Stage {
        OPEN,
        ACQUIRED,
        PRINTED,
        CLOSED
    }

    Merging(State state, Step step, Contracts contracts, @Nullable BareCores bare) {
        this.bare = bare;
        this.state = state;
        this.code = state.code();
        this.reductions = state.reductions;
        this.step = step;
        this.contracts = contracts;
    }

    /** A call that the harness makes must not be undone with a wait, or its thread could give up instead. */
    void begin(boolean followsHarness) {
        stage = followsHarness ? Stage.ACQUIRED : Stage.OPEN;
        hasPaused = false;
        endsSoon = false;
        hasLeftDriver = false;
        firstUnit = step.units;
        step.endsStretch = false;
        call = null;
    }

    boolean isInCall() {
        return call != null;
    }

    /** Whether it is as if the thread had not begun its call, should it now sleep or spin there. */
    boolean isInWaitingCall() {
        return call != null && (call.has(Role.ACQUIRE) || call.has(Role.JOIN));
    }

    /** Whether the move may go on to the thread's next unit, before it is known what that accesses. */
    boolean admitsUnit(GuestThread thread) {
        int start = thread.context.pc;
        if (bare != null && !bare.admitsUnit(thread, stage == Stage.OPEN)) {
            return false;
        }
        if (code.mustSleep()) {
            // A thread may stay in the driver for any time, and it matters how the others then wait.
            if (hasLeftDriver && code.isOutsideConfined(start)) {
                return false;
            }
            hasLeftDriver |= !code.isOutsideConfined(start);
        }
        if (stage != Stage.OPEN
                && looksAtOthers(code.instructionOf(start))
                && code.op(start).startsInstruction()) {
            return false;
        }
        if (!contracts.covers(start)) {
            // The user may have replaced a routine that this one calls.
            if (call != null
                    && code.instructionOf(start).isWritten()
                    && !code.instructionOf(start).inLibrary()) {
                throw reductions.exploreCallsOn(lock);
            }
            return true;
        }
        Instruction instruction = code.instructionOf(start);
        if (!contracts.beginsAt(start)) {
            if (call == null && !(state.waitOf(thread) instanceof Wait.Nothing)) {
                resume(thread, instruction);
            }
            return true;
        }
        // A wait on a condition ends by taking its mutex, which is another call.
        if (call == null || (instruction.has(Role.ACQUIRE) && !call.has(Role.ACQUIRE))) {
            call = null;
            if (!admitsCall(thread, instruction)) {
                return false;
            }
        }
        if (instruction.has(Role.RELEASE) && !instruction.has(Role.UNITS) && !instruction.has(Role.EXIT)) {
            watchRelease(thread.context.registers[Registers.RDI]);
        }
        return true;
    }

    /** Whether it may have an effect outside such a call. {@code separates} says that it can have only one such. */
    boolean admits(Visibility.Reach reach, boolean separates) {
        boolean fits = switch (reach) {
            case BLOCKED -> false;
            case PLAIN -> stage != Stage.CLOSED;
            case PAUSE -> !hasPaused;
            case PRIVATE, BUFFERED, OUTPUT, VISIBLE -> !separates || isUncommitted();
        };
        if (!fits || (separates && endsStretch())) {
            return false;
        }
        hasPaused |= reach == Visibility.Reach.PAUSE;
        if (reach == Visibility.Reach.OUTPUT) {
            stage = Stage.PRINTED;
        } else if (separates || reach == Visibility.Reach.BUFFERED) {
            // A buffered store may drain before the thread's next visible unit, so that one must be another move.
            stage = Stage.CLOSED;
        }
        return true;
    }

    /** The unit that starts at an operation has made an access to shared memory. */
    void accessed(Event.Access access, Visibility.Reach reach, int op) {
        Footprint.Kind kind = contracts.observes(op) ? Footprint.Kind.OBSERVING : Footprint.Kind.VISIBLE;
        if (call != null) {
            kind = isMerged ? Footprint.Kind.MERGED_CALL : Footprint.Kind.CALL;
        } else if (reach == Visibility.Reach.PLAIN
                || (reach == Visibility.Reach.OUTPUT
                        && reductions.isUncontended(
                                step.thread().id, access.address(), access.size(), access.isWrite()))) {
            kind = Footprint.Kind.PLAIN;
        } else if (reach == Visibility.Reach.OUTPUT) {
            stage = Stage.CLOSED;
        }
        if (access.isWrite()
                && step.thread().stack > 0
                && step.thread().owns(access.value())
                && reductions.trustsContracts()
                && reductions.endsWithinCall()) {
            // Whoever gets this address could tell whether a later thread has the same stack.
            throw reductions.exploreEnds();
        }
        if (reductions.watchesAccesses() && !state.runsAlone()) {
            step.footprint.add(access.address(), access.size(), access.isWrite(), kind, lock);
        }
    }

    /**
     * To take memory from other threads is like writing it. The move ends here too, since it might give the memory back
     * before any had tried to use it.
     */
    @Override
    public void revoked(long from, long to) {
        if (from < to && !state.runsAlone()) {
            step.listener.revoked(step.thread(), from, to);
            endSoon();
            if (reductions.watchesAccesses()) {
                step.footprint.add(from, (int) (to - from), true, Footprint.Kind.VISIBLE, 0);
            }
        }
    }

    @Override
    public void mayHaveReused() {
        step.listener.mayHaveReused();
    }

    /** The move ends after this unit, or after the call that it is in. */
    void endSoon() {
        endsSoon = true;
    }

    boolean mustEnd() {
        return endsSoon && call == null;
    }

    /** The thread has finished an instruction, and goes on. */
    void finished(Instruction instruction) {
        if (call == null) {
            return;
        }
        Opcode last = instruction.lastOp().opcode();
        depth += last == Opcode.CALL ? 1 : last == Opcode.RETURN ? -1 : 0;
        if (depth < 0) {
            if (isMerged && call.has(Role.ACQUIRE) && stage == Stage.ACQUIRED) {
                step.footprint.acquired(lock, call.has(Role.UNITS) ? firstWordOf(lock) == 0 : !call.has(Role.SHARED));
            }
            call = null;
        }
    }

    /** The thread has ended. If a new one could get its stack, it matters when. */
    void ended(GuestThread thread) {
        if (call != null && isMerged && !state.kernel().keepsStack(thread.stack)) {
            throw reductions.expose(Reductions.THREAD_ENDS);
        }
    }

    /** The lock of the latest call. */
    long lock() {
        return lock;
    }

    /** Before such a routine touches anything, a sanitizer looks for other threads that are using its object. */
    private boolean looksAtOthers(Instruction entry) {
        Verb verb = entry.annotations().verb();
        return (verb == Verb.INIT || verb == Verb.DESTROY)
                && call == null
                && state.scenario.sanitizer().misuse()
                && !state.runsAlone();
    }

    private boolean admitsCall(GuestThread thread, Instruction entry) {
        boolean ends = entry.has(Role.EXIT);
        boolean acquires = entry.has(Role.ACQUIRE);
        long object = ends ? Reductions.THREAD_ENDS : thread.context.registers[Registers.RDI];
        long awaited = entry.has(Role.JOIN) ? Reductions.THREAD_ENDS : object;
        if (entry.has(Role.GIVES_UP) && reductions.mergesCallsOn(awaited)) {
            throw reductions.expose(awaited);
        }
        // The order in which the first threads end decides when the program does.
        boolean merges = (acquires || entry.has(Role.RELEASE))
                && reductions.mergesCallsOn(object)
                && !(ends && thread.id < state.firstStackPointers.size());
        if (!reductions.trustsContractsOn(object)
                || (entry.has(Role.SPINS) && !(merges && (acquires || thread.buffer.isEmpty())))) {
            return true;
        }
        boolean mayWait = acquires || entry.has(Role.JOIN);
        if (!thread.buffer.isEmpty()
                || !(mayWait ? stage == Stage.OPEN : merges || isUncommitted())
                || (!state.runsAlone() && endsStretch())) {
            return false;
        }
        if (!state.runsAlone()) {
            step.listener.callsIndivisibly(acquires);
        }
        enter(entry, object, merges);
        if (entry.has(Role.JOIN)) {
            step.footprint.joins(object);
        }
        // A thread that runs alone has nobody to take turns with.
        boolean staysOpen = merges && stage == Stage.OPEN && state.runsAlone();
        stage = staysOpen ? Stage.OPEN : merges && acquires ? Stage.ACQUIRED : Stage.CLOSED;
        return true;
    }

    /**
     * What a thread that was woken, or has timed out, does before it leaves the routine concerns only those that look
     * into its object.
     */
    private void resume(GuestThread thread, Instruction place) {
        long object = thread.context.registers[Registers.RDI];
        boolean merges = reductions.mergesCallsOn(object) && !place.has(Role.ACQUIRE) && !place.has(Role.JOIN);
        if (reductions.trustsContractsOn(object)) {
            enter(place, object, merges);
            stage = merges ? stage : Stage.CLOSED;
        }
    }

    private void enter(Instruction place, long object, boolean merges) {
        step.visibleOp = code.indexOf(place.address());
        call = place;
        depth = 0;
        lock = object;
        isMerged = merges;
    }

    /** A release of a free lock is lost, so it matters when it comes. */
    private void watchRelease(long object) {
        if (reductions.mergesCallsOn(object) && firstWordOf(object) == 0) {
            throw reductions.expose(object);
        }
    }

    /** It is -1 if it cannot be read, which the routine is about to find. */
    private long firstWordOf(long object) {
        try {
            return state.memory.read(object, Integer.BYTES);
        } catch (Fault e) {
            return -1;
        }
    }

    private boolean endsStretch() {
        step.endsStretch = stage == Stage.OPEN && step.units - firstUnit > LONG_STRETCH && reductions.mergesAsides();
        return step.endsStretch;
    }

    private boolean isUncommitted() {
        return stage == Stage.OPEN || stage == Stage.ACQUIRED;
    }
}
