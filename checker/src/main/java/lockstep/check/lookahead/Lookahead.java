package lockstep.check.lookahead;

import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Fault;
import lockstep.check.harness.ProtectedData;
import lockstep.check.order.Access;
import lockstep.check.order.Forwarding;
import lockstep.check.order.Slot;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Liveness;

/** Finds the accesses that could take effect before the one that a thread is at. */
public final class Lookahead {
    /** It looks over no more instructions than this, which is more than any processor has in flight. */
    public static final int MOST_INSTRUCTIONS = 1000;

    private final State state;
    private final Optional<ProtectedData> data;
    private final Optional<Liveness> liveness;
    private final Guard guard;
    private final JumpTargets targets;

    /** Where a thread is, or was before it made its latest access. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, never changed
    public record Place(long[] registers, int pc, GuestThread.DataUse dataUse) {
        public static Place of(GuestThread thread) {
            return new Place(thread.context.registers.clone(), thread.context.pc, thread.dataUse);
        }
    }

    /** What a sanitizer has to say of an access that would be performed now. */
    public interface Guard {
        /** Throws a {@link Fault} if the operation at an index must not write some bytes. */
        void checkStore(int op, long address, int size);

        /** The bits of some bytes that have never been written. */
        long undefinedAt(long address, int size);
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
        this.targets = new JumpTargets(state.scenario.program());
    }

    public Options optionsOf(GuestThread thread) {
        return Explorer.optionsOn(pathOf(thread), new Attempts(state, thread, guard), targets);
    }

    /**
     * The plan for the access at one position, if it can go now. This is for a replay, so the window may be of any
     * size.
     *
     * @param fails whether it is an {@code sc} that fails
     */
    public Optional<Plan> planFor(GuestThread thread, List<Integer> guesses, int position, boolean fails) {
        Path path = pathOf(thread);
        Attempts attempts = new Attempts(state, thread, guard);
        Iterator<Integer> ways = guesses.iterator();
        Path.Stop stop = path.advance(Forwarding.FARTHEST);
        while (stop == Path.Stop.GUESS || (stop == Path.Stop.ACCESS && path.position() < position)) {
            if (stop == Path.Stop.ACCESS) {
                path.skip();
            } else {
                List<Integer> destinations = path.flow.ways(targets);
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
                || !(fails
                        ? path.next().kind() == Access.Kind.STORE_CONDITIONAL
                        : attempts.exists(path.next()) && attempts.mayPerform(path))) {
            return Optional.empty();
        }
        if (fails) {
            path.fail();
        } else {
            attempts.perform(path);
        }
        return Optional.of(path.plan());
    }

    /** What is left of some slots of a thread's window, now that those at some positions have been performed. */
    public List<Slot> confirm(GuestThread thread, Place place, List<Slot> slots, BitSet justDone) {
        Path path = new Path(new Path.Origin(state, thread, data, Optional.empty(), slots, justDone), place);
        while (path.advance(slots.size()) == Path.Stop.ACCESS) {
            path.skip();
        }
        return path.slots().stream().map(slot -> slot.without(Slot.FORCED)).toList();
    }

    private Path pathOf(GuestThread thread) {
        return new Path(
                new Path.Origin(state, thread, data, liveness, thread.window.slots(), new BitSet()), Place.of(thread));
    }
}
