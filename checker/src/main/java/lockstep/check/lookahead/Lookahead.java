package lockstep.check.lookahead;

import java.util.LinkedHashMap;
import java.util.Map;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Registers;
import lockstep.check.harness.ProtectedData;
import lockstep.check.order.Access;
import lockstep.check.order.Forwarding;
import lockstep.check.order.Slot;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Liveness;
import lockstep.link.Code;
import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/** Finds the accesses that could take effect before the one that a thread is at. */
public final class Lookahead {
    /** It looks over no more instructions than this, which is more than any processor has in flight. */
    public static final int MOST_INSTRUCTIONS = 1000;

    private final State state;
    private final Optional<ProtectedData> data;
    private final Optional<Liveness> liveness;
    private final Guard guard;
    private @Nullable JumpTargets targets;

    /** Where a thread is, or was before it made its latest access. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, never changed
    public record Place(long[] registers, int pc, GuestThread.DataUse dataUse) {
        public static Place of(GuestThread thread) {
            return new Place(thread.context.registers.clone(), thread.context.pc, thread.dataUse);
        }
    }

    /** Throws a {@link Fault} if the operation at an index would, were it to write some bytes now. */
    public interface Guard {
        void checkStore(int op, long address, int size);
    }

    /**
     * All the ways to run ahead.
     *
     * @param uncontended what could also be performed, and is taken to be of no concern to other threads
     */
    public record Options(List<Plan> plans, List<Access> uncontended) {}

    /** With a {@link Liveness}, it leaves out the rounds of a loop that change nothing. */
    public Lookahead(State state, Optional<ProtectedData> data, Optional<Liveness> liveness, Guard guard) {
        this.state = state;
        this.data = data;
        this.liveness = liveness;
        this.guard = guard;
    }

    public Options optionsOf(GuestThread thread) {
        Options options = new Options(new ArrayList<>(), new ArrayList<>());
        explore(pathOf(thread), thread, options);
        return options;
    }

    /**
     * The plan for the access at one position, if it can go now. This is for a replay, so the window may be of any size.
     *
     * @param fails whether it is an {@code sc} that fails
     */
    public Optional<Plan> planFor(GuestThread thread, List<Integer> guesses, int position, boolean fails) {
        Path path = pathOf(thread);
        Iterator<Integer> ways = guesses.iterator();
        Path.Stop stop = path.advance(Forwarding.FARTHEST);
        while (stop == Path.Stop.GUESS || (stop == Path.Stop.ACCESS && path.position() < position)) {
            if (stop == Path.Stop.ACCESS) {
                path.skip();
            } else {
                List<Integer> destinations = path.flow.ways(this::targets);
                int way = ways.hasNext() ? ways.next() : destinations.size();
                if (way >= destinations.size()) {
                    return Optional.empty();
                }
                path.guess(way, destinations.get(way));
            }
            stop = path.advance(Forwarding.FARTHEST);
        }
        if (stop == Path.Stop.END
                || path.position() != position
                || !(fails ? isConditional(path.next()) : exists(path.next()) && mayGo(path))) {
            return Optional.empty();
        }
        if (fails) {
            path.fail();
        } else {
            perform(path, thread, factsOf(path.next(), thread));
        }
        return Optional.of(path.plan());
    }

    /** What is left of some slots of a thread's window, now that those at some positions have been performed. */
    public List<Slot> confirm(GuestThread thread, Place place, List<Slot> slots, BitSet justDone) {
        Path path = new Path(new Path.Origin(state, thread, data, Optional.empty(), slots, justDone), place);
        while (path.advance(slots.size()) == Path.Stop.ACCESS) {
            path.skip();
        }
        return path.slots();
    }

    private Path pathOf(GuestThread thread) {
        return new Path(
                new Path.Origin(state, thread, data, liveness, thread.window.slots(), new BitSet()), Place.of(thread));
    }

    /** Adds the plans of a path. Returns the results of the loads whose going early would let something else go. */
    private long explore(Path path, GuestThread thread, Options options) {
        Map<Plan, Access> found = new LinkedHashMap<>();
        long enablers = 0;
        Path.Stop stop = advance(path);
        for (; stop == Path.Stop.ACCESS && exists(path.next()) && !path.hasGoneRound(); stop = advance(path)) {
            Access access = path.next();
            if (path.predecessors.dooms(access)) {
                if (path.isAtStart() && path.predecessors.holdersOf(access).isEmpty()) {
                    return 0;
                }
                path.fail();
                continue;
            }
            // Nothing keeps the thread itself from letting an sc fail, unless it must wait.
            if (isConditional(access) && !(path.isAtStart() && path.predecessors.holdersOf(access).isEmpty())) {
                Path failing = new Path(path);
                failing.fail();
                enablers |= explore(failing, thread, options);
            }
            boolean mayGo = !path.isAtStart() && mayGo(path);
            int facts = mayGo ? factsOf(access, thread) : 0;
            if ((facts & (Slot.PRIVATE | Slot.UNCONTENDED)) != 0 && !access.kind().isAtomic()) {
                perform(path, thread, facts);
                options.uncontended.addAll((facts & Slot.UNCONTENDED) != 0 ? List.of(access) : List.of());
                continue;
            }
            if (mayGo) {
                Path chosen = new Path(path);
                perform(chosen, thread, facts);
                found.put(chosen.plan(), access);
            }
            enablers |= enablersOf(path, thread);
            path.skip();
        }
        List<Integer> destinations = stop == Path.Stop.GUESS ? path.flow.ways(this::targets) : List.of();
        enablers |= stop == Path.Stop.GUESS ? path.predecessors.enablersOf(path.flow.values.awaitedByAddress(path.flow.op())) : 0;
        for (int way = 0; way < destinations.size(); way++) {
            Path guessed = new Path(path);
            guessed.guess(way, destinations.get(way));
            enablers |= explore(guessed, thread, options);
        }
        for (Map.Entry<Plan, Access> each : found.entrySet()) {
            Access access = each.getValue();
            options.plans.add(access.writes() || (access.result() & enablers) != 0 ? each.getKey() : each.getKey().asLoneLoad());
        }
        return enablers;
    }

    /** The early loads that the next access needs, if it is to go early itself or to be read from. */
    private long enablersOf(Path path, GuestThread thread) {
        Access access = path.next();
        boolean isPrivate = access.hasAddress() && (factsOf(access, thread) & Slot.PRIVATE) != 0 && !access.kind().isAtomic();
        return (isPrivate ? 0 : path.predecessors.enablersOf(access).orElse(0))
                | (access.writes() ? path.predecessors.enablersOf(access.dependencies().address()) : 0);
    }

    private Path.Stop advance(Path path) {
        Path.Stop stop = path.advance(Forwarding.FARTHEST);
        state.work.addWords(2L * Registers.COUNT);
        return path.length() > state.scenario.window() || path.predecessors.holdAll(path.position(), path.flow.control)
                ? Path.Stop.END
                : stop;
    }

    /** If it is sure to fault, nothing after it is ever run. */
    private boolean exists(Access access) {
        return !access.hasAddress()
                || isConditional(access)
                || passes(() -> state.memory.check(access.address(), access.size(), access.writes()));
    }

    private boolean mayGo(Path path) {
        Access access = path.next();
        return path.predecessors.allow(access)
                && (!access.writes() || passes(() -> guard.checkStore(path.nextOp(), access.address(), access.size())));
    }

    private int factsOf(Access access, GuestThread thread) {
        boolean isPrivate = state.memory.isPrivate(access.address(), access.size())
                && (thread.owns(access.address()) || access.address() < AddressSpace.HEAP_LIMIT);
        boolean isUncontended = !isPrivate
                && !access.kind().isAtomic()
                && state.reductions.isUncontended(thread.id, access.address(), access.size(), access.writes());
        return (access.reads() ? Slot.READS : 0)
                | (access.writes() ? Slot.WRITES : 0)
                | (access.kind() == Access.Kind.LOAD_RESERVED ? Slot.RESERVES : 0)
                | (isPrivate ? Slot.PRIVATE : 0)
                | (isUncontended ? Slot.UNCONTENDED : 0);
    }

    private void perform(Path path, GuestThread thread, int facts) {
        state.memory.toleratesJunk = path.nextOp() != Code.NOWHERE
                && !state.code().instructionOf(path.nextOp()).isWritten();
        Predecessors.Reader memory =
                (address, size) -> thread.buffer.forward(address, size, state.memory.read(address, size));
        path.perform(facts, path.next().reads() ? path.predecessors.valueOf(path.next(), memory) : 0);
    }

    private JumpTargets targets() {
        if (targets == null) {
            targets = new JumpTargets(state.scenario.program());
        }
        return targets;
    }

    private static boolean isConditional(Access access) {
        return access.kind() == Access.Kind.STORE_CONDITIONAL;
    }

    private static boolean passes(Runnable check) {
        try {
            check.run();
            return true;
        } catch (Fault e) {
            return false;
        }
    }
}
