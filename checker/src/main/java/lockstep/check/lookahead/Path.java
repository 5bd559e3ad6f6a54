package lockstep.check.lookahead;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Ordering;
import lockstep.check.harness.ProtectedData;
import lockstep.check.order.Access;
import lockstep.check.order.BufferOrder;
import lockstep.check.order.Slot;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Liveness;
import lockstep.link.Code;
import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/**
 * One way ahead of a thread, from access to access. As far as the window goes it is the way that the window has, and it
 * ends where that turns out wrong: at a branch that was misguessed, or a load that has gone too soon.
 */
final class Path {
    /** To weigh an access takes as long as so many instructions, and one more for each that may hold it back. */
    private static final int WORK_PER_ACCESS = 8;

    final Flow flow;
    final Predecessors predecessors;

    private final Code code;
    private final Origin origin;
    private final List<Slot> slots;
    private final List<Early> steps;
    private final List<Plan.Overtaken> overtaken;

    /** The marks of the critical section that have been passed. They take effect with the first store after them. */
    private final List<Early> marks;

    /** The loads that are performed only now, and so may show that a later one has gone too soon. */
    private final List<Access> latestLoads;

    /** The same for the loads that will be {@link Slot#PINNED}. */
    private final List<Pin> pins;

    private final @Nullable Rounds rounds;
    private List<Integer> guesses = List.of();
    private GuestThread.DataUse dataUse;
    private boolean isPastFence;
    private boolean isByChance;
    private int accesses;
    private @Nullable Access next;

    /** Where it has stopped. */
    enum Stop {
        /** At {@link #next}, which has not been performed. */
        ACCESS,
        GUESS,
        END
    }

    /**
     * Where paths start.
     *
     * @param window the slots that they must agree with
     * @param justDone the positions of those that were not done when they last did
     */
    record Origin(
            State state,
            GuestThread thread,
            Optional<ProtectedData> data,
            Optional<Liveness> liveness,
            List<Slot> window,
            BitSet justDone) {}

    private record Pin(Access rival, Access load) {
        /** Those of the rival that the load has read too. */
        int bytes() {
            int shared = load.bytesSharedWith(rival);
            long distance = load.address() - rival.address();
            return distance >= 0 ? shared << distance : shared >>> -distance;
        }
    }

    Path(Origin origin, Lookahead.Place place) {
        this.origin = origin;
        this.code = origin.state.code();
        this.flow = new Flow(code, place.registers(), place.pc());
        this.predecessors = new Predecessors(
                new BufferOrder(origin.thread.buffer), origin.state.reservations.addressOf(origin.thread.id));
        this.dataUse = place.dataUse();
        this.slots = new ArrayList<>();
        this.steps = new ArrayList<>();
        this.overtaken = new ArrayList<>();
        this.marks = new ArrayList<>();
        this.pins = new ArrayList<>();
        this.latestLoads = new ArrayList<>();
        this.rounds = origin.liveness.map(Rounds::new).orElse(null);
    }

    Path(Path original) {
        this.origin = original.origin;
        this.code = original.code;
        this.flow = original.flow.copy();
        this.predecessors = new Predecessors(original.predecessors);
        this.dataUse = original.dataUse;
        this.slots = new ArrayList<>(original.slots);
        this.steps = new ArrayList<>(original.steps);
        this.overtaken = new ArrayList<>(original.overtaken);
        this.marks = new ArrayList<>(original.marks);
        this.pins = new ArrayList<>(original.pins);
        this.latestLoads = new ArrayList<>(original.latestLoads);
        this.rounds = original.rounds == null ? null : new Rounds(original.rounds);
        this.guesses = original.guesses;
        this.isPastFence = original.isPastFence;
        this.isByChance = original.isByChance;
        this.accesses = original.accesses;
        this.next = original.next;
    }

    int position() {
        return slots.size();
    }

    boolean isInWindow() {
        return position() < origin.window.size();
    }

    /** Whether it has no more guessed branches, and accesses outside the thread's stack, than a window may. */
    boolean fitsWindow() {
        Scenario scenario = origin.state.scenario;
        return accesses + flow.guesses <= scenario.window() && flow.guesses <= scenario.guesses();
    }

    Access next() {
        return requireNonNull(next);
    }

    /** The operation of that access; {@link Code#NOWHERE} if it is the harness's. */
    int nextOp() {
        return dataOp() == null ? flow.pc : Code.NOWHERE;
    }

    /** Whether the thread is at that access itself. */
    boolean isAtStart() {
        return position() == 0 && !isPastFence;
    }

    /** Whether it has come to that access by a needless round of a loop, which the window does not have already. */
    boolean hasGoneRound() {
        return rounds != null && !isInWindow() && dataOp() == null && rounds.isIdle(flow);
    }

    /** Whether the next access can be performed now. One that may be taken back cannot, once a later store has been. */
    boolean mayPerform() {
        return predecessors.allow(next())
                && (predecessors.rivalsOf(next()).stream().allMatch(predecessors::mayPin)
                        || origin.window.stream().skip(position()).noneMatch(slot -> slot.is(Slot.WRITES)));
    }

    /**
     * Whether the next access is to a private word. Another thread's stack is not, and to use it withdraws the guess
     * that it is that one's alone.
     */
    boolean isPrivate() {
        Access access = next();
        return access.hasAddress()
                && (origin.thread.owns(access.address()) || access.address() < AddressSpace.HEAP_LIMIT)
                && origin.state.memory.isPrivate(access.address(), access.size());
    }

    List<Slot> slots() {
        return slots;
    }

    /** What has been performed on it, with the rest of the window. */
    Plan plan() {
        return new Plan(
                List.copyOf(steps),
                Stream.concat(slots.stream(), origin.window.stream().skip(position()))
                        .toList(),
                List.copyOf(overtaken),
                isByChance,
                false);
    }

    /** Goes on until it stops, or has so many slots. */
    Stop advance(int mostSlots) {
        Stop stop = null;
        while (stop == null) {
            origin.state.work.add(1);
            Op data = dataOp();
            if (position() >= mostSlots || predecessors.isFull() || dataUse == GuestThread.DataUse.FINISHED) {
                stop = Stop.END;
            } else if (data != null) {
                stop = reach(data, 0, 0);
            } else {
                stop = flow.mayEnter() ? run(flow.op()) : Stop.END;
            }
        }
        return stop;
    }

    void guess(int way, int destination) {
        guesses = Stream.concat(guesses.stream(), Stream.of(way)).toList();
        flow.goTo(destination);
    }

    /**
     * Goes past the next access, which stays to be performed. An {@code sc} is taken to succeed: it can {@link #fail}
     * now.
     */
    void skip() {
        flow.values.predict(next().kind() == Access.Kind.STORE_CONDITIONAL ? next().result() : 0);
        overtaken.add(new Plan.Overtaken(nextOp(), next()));
        predecessors.addPending(next(), storedBy(0), isAtStart());
        complete(Slot.waiting(flow.route), 0, next().result());
    }

    /** Performs it, with some {@link Slot#facts}. */
    void perform(int facts, long value, long undefined) {
        Access access = next();
        perform(new Slot(
                flow.route, facts | Slot.DONE, access.address(), access.size(), value, undefined, access.sources(), 0));
    }

    /** It is an {@code sc}, and fails. That is no access, so nothing holds it back. */
    void fail() {
        isByChance |= !predecessors.dooms(next());
        perform(Slot.waiting(flow.route).with(Slot.DONE));
    }

    private void perform(Slot slot) {
        if (slot.is(Slot.WRITES)) {
            marks.forEach(mark -> slots.set(mark.position(), mark.slot()));
            steps.addAll(marks);
            marks.clear();
        }
        steps.add(new Early(nextOp(), position(), slot, storedBy(slot.value()), guesses));
        guesses = List.of();
        take(slot, true, false);
    }

    /** Returns nothing if it goes on. */
    private @Nullable Stop run(Op op) {
        return switch (op.opcode().kind()) {
            case ARITHMETIC -> flow.values.compute(op) ? goOn() : Stop.END;
            case CONTROL -> branch();
            case MEMORY ->
                code.isRiscV(flow.pc) || !Access.Kind.of(op.opcode()).isAtomic()
                        ? reach(op, Access.suffixesAt(code, flow.pc), flow.awaitedByData())
                        : Stop.END;
            case SYSTEM ->
                switch (op.opcode()) {
                    case FENCE -> fence(op.constant());
                    case WATCH -> goOn();
                    case READ_CONTROL, WRITE_CONTROL, MASK_INTERRUPTS ->
                        ControlAccess.run(op, flow.values, origin.thread, origin.state.scenario.isBare())
                                ? goOn()
                                : Stop.END;
                    case CRITICAL -> mark();
                    default -> Stop.END;
                };
        };
    }

    private @Nullable Stop goOn() {
        flow.pc++;
        return null;
    }

    private @Nullable Stop fence(long ordering) {
        if ((ordering & Ordering.SUFFIXES) == 0) {
            predecessors.addFence(ordering, position());
            isPastFence = true;
        }
        return goOn();
    }

    private @Nullable Stop branch() {
        boolean isLaidDown = isInWindow() && position() > 0 && flow.isRouted();
        if (flow.isOpen() && !isLaidDown) {
            return Stop.GUESS;
        }
        int destination = flow.isOpen() ? laidDown() : flow.destination();
        if (destination == Code.NOWHERE || (isLaidDown && destination != laidDown())) {
            return Stop.END;
        }
        flow.goTo(destination);
        return null;
    }

    /** Where the window says that the next branch goes. */
    private int laidDown() {
        List<Integer> route = origin.window.get(position()).route();
        return flow.route.size() < route.size() ? route.get(flow.route.size()) : Code.NOWHERE;
    }

    private @Nullable Stop mark() {
        Slot slot = isInWindow() ? origin.window.get(position()) : Slot.waiting(flow.route);
        if (!slot.is(Slot.DONE)) {
            marks.add(new Early(flow.pc, position(), slot.with(Slot.DONE), 0, List.of()));
        }
        add(slot);
        return goOn();
    }

    private @Nullable Stop reach(Op op, int suffixes, long awaitedByData) {
        Access access = predecessors.describe(position(), op, suffixes, flow, awaitedByData);
        next = access;
        origin.state.work.add(WORK_PER_ACCESS + predecessors.count());
        accesses += access.hasAddress() && origin.thread.owns(access.address()) ? 0 : 1;
        if (!isInWindow() || !origin.window.get(position()).is(Slot.DONE)) {
            return Stop.ACCESS;
        }
        Slot slot = origin.window.get(position());
        if (slot.is(Slot.READS) && hasGoneTooSoon(access, slot)) {
            return Stop.END;
        }
        take(slot, origin.justDone.get(position()), slot.isInMemory());
        return null;
    }

    /** It should have read a store whose address was unknown; or an earlier load has now read a newer value. */
    private boolean hasGoneTooSoon(Access load, Slot slot) {
        return !load.sources().equals(slot.sources())
                || latestLoads.stream().anyMatch(earlier -> (load.bytesSharedWith(earlier) & slot.staleBytes()) != 0);
    }

    private void take(Slot slot, boolean isLatest, boolean isInMemory) {
        Access access = next();
        List<Access> rivals = predecessors.rivalsOf(access);
        for (Access rival : rivals) {
            if (predecessors.mayPin(rival) && (access.bytesSharedWith(rival) & slot.staleBytes()) == 0) {
                pins.add(new Pin(rival, access));
            } else {
                // A load that may be taken back is a guess, which no store may pass.
                flow.control |= rival.result();
            }
        }
        if (slot.is(Slot.WRITES)) {
            pins.forEach(pin -> slots.set(
                    pin.rival.position(), slots.get(pin.rival.position()).pinned(pin.rival, pin.bytes())));
            pins.clear();
        }
        if (isLatest && slot.is(Slot.READS)) {
            latestLoads.add(access);
        }
        predecessors.addDone(access, slot, storedBy(slot.value()), isInMemory);
        boolean isWatched = !rivals.isEmpty() && !slot.is(Slot.PRIVATE);
        complete(
                isWatched ? slot.with(Slot.WATCHED) : slot.without(Slot.WATCHED),
                access.kind() != Access.Kind.STORE_CONDITIONAL ? slot.value() : slot.is(Slot.WRITES) ? 0 : 1,
                0);
    }

    private void complete(Slot slot, long value, long awaited) {
        if (dataOp() == null) {
            if (rounds != null) {
                boolean writes = slot.is(Slot.DONE) ? slot.is(Slot.WRITES) : next().writes();
                rounds.pass(flow, next(), writes, next().kind() == Access.Kind.STORE && isPrivate());
            }
            flow.complete(value, awaited);
        } else {
            dataUse = dataUse.next();
        }
        add(slot);
    }

    private void add(Slot slot) {
        slots.add(slot);
        flow.route = List.of();
    }

    private long storedBy(long read) {
        return !next().writes() ? 0 : dataOp() == null ? flow.stored(read) : origin.thread.version;
    }

    /** The harness's access to the protected data, if that comes next. */
    private @Nullable Op dataOp() {
        return origin.data.isEmpty() ? null : origin.data.get().accessAt(origin.thread, dataUse, flow.pc);
    }
}
