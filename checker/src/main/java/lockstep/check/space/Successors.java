package lockstep.check.space;

import static java.util.Objects.requireNonNull;

import java.util.OptionalInt;
import lockstep.check.property.Violation;
import lockstep.check.state.GuestThread;
import lockstep.check.state.MoveCache;
import lockstep.check.state.State;
import lockstep.check.state.StateCodec;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a move leads from a stored state. A move that can be remembered is then always recalled, even by the
 * host thread that has just made it, so that the work which is counted does not depend on who came first.
 */
final class Successors {
    private final StateSpace space;
    private final State state;
    private final Stepper stepper;
    private final Observations observations;
    private final @Nullable MoveCache<Transition> cache;

    /** How much work one move may take, and whether the cache has room for it. */
    long allowance;

    boolean mayRemember;

    /** The state whose moves are being tried. */
    private long[] from = {};

    private boolean hasMoved;

    Successors(StateSpace space, @Nullable MoveCache<Transition> cache) {
        this.space = space;
        this.state = space.state;
        this.stepper = space.stepper;
        this.cache = cache;
        this.observations = new Observations(state);
        stepper.step.listener = observations;
    }

    /** Turns to a state, and decodes it. */
    void goTo(int id) {
        from = state.store.saved(id);
        hasMoved = true;
        goBack();
    }

    Successor of(Move move) {
        goBack();
        state.work.allow(allowance);
        Successor first = partOf(move, from);
        if (!first.transition().isStretch) {
            return first;
        }
        long[] between = requireNonNull(first.target()).savedIn(state.store);
        space.codec.restore(between);
        Successor rest = partOf(move, between);
        hasMoved = true;
        return new Successor(move, first.transition(), rest.transition(), rest.target(), first.work() + rest.work());
    }

    /** The state has just been restored from {@code start}. */
    private Successor partOf(Move move, long[] start) {
        GuestThread thread = state.threads.get(move.thread());
        if (cache == null) {
            long before = state.work.done();
            return unremembered(move, make(move, false), before);
        }
        MoveCache.Key key = MoveCache.keyOf(state, space.codec, thread, move.pack());
        MoveCache.Leaf<Transition> leaf = cache.recall(key, state, thread);
        if (leaf == null) {
            long before = state.work.done();
            Transition made = make(move, mayRemember);
            if (made.bytes == 0) {
                return unremembered(move, made, before);
            }
            leaf = cache.remember(key, state, space.codec, thread, made, made.result == Transition.Result.MOVES);
            space.codec.restore(start);
            hasMoved = false;
        }
        long before = state.work.done();
        StateCodec.Target target = leaf.follow(state, space.codec, start, thread);
        return new Successor(move, null, leaf.facts, target, state.work.done() - before);
    }

    /** Puts the state back as it was stored. */
    void goBack() {
        if (hasMoved) {
            space.codec.restore(from);
            hasMoved = false;
        }
    }

    /** Makes a move in the state as it is. */
    Transition make(Move move, boolean isToBeKept) {
        long before = state.work.instructions();
        Transition.Result result;
        hasMoved = true;
        observations.take();
        try {
            result = !stepper.makePart(move) || isFutile(move)
                    ? Transition.Result.BLOCKED
                    : stepper.step.waitsAtCall ? Transition.Result.WAITS : Transition.Result.MOVES;
        } catch (Violation.Found e) {
            result = Transition.Result.GOES_WRONG;
        }
        return new Transition(
                state,
                stepper.step,
                move.thread(),
                result,
                observations.take(),
                state.work.instructions() - before,
                isToBeKept ? MoveCache.bytesOfLatest(state) : OptionalInt.empty());
    }

    /** A move that has found nothing to perform early, or no interrupt to take, is only a part of the thread's run. */
    private boolean isFutile(Move move) {
        return move.kind() == Move.Kind.INTERRUPT
                ? !stepper.step.isInterrupted
                : move.kind() == Move.Kind.AHEAD && stepper.step.early.isEmpty() && !stepper.step.endsStretch;
    }

    private Successor unremembered(Move move, Transition made, long before) {
        StateCodec.Target target = null;
        if (made.result == Transition.Result.MOVES) {
            GuestThread thread = state.threads.get(move.thread());
            if (space.beginsToSpin(thread)) {
                thread.beginWaiting();
            }
            target = space.codec.target();
        }
        // What has changed must be decoded again.
        state.work.addWords(2L * state.memory.sharedWords());
        return new Successor(move, null, made, target, state.work.done() - before - made.instructions);
    }
}
