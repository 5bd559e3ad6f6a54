package lockstep.check.search;

import java.util.Optional;
import lockstep.check.property.NextAccess;
import lockstep.check.property.Violation;
import lockstep.check.state.GuestThread;
import lockstep.check.state.MoveCache;
import lockstep.check.state.State;
import lockstep.check.step.Move;
import lockstep.check.step.Step;
import lockstep.check.step.Stepper;

/** Finds where a move leads from a stored state: by recalling it, or else by making it. */
final class Successors {
    private final StateSpace space;
    private final State state;
    private final Stepper stepper;
    private final MoveCache<Transition> cache;
    private final boolean isCaching;
    private int target;

    /** What comes of trying a move. */
    enum Result {
        MOVES,
        /** The thread must wait for its store buffer. */
        BLOCKED,
        GOES_WRONG
    }

    /**
     * All about a move but the state that it leads to.
     *
     * @param side what it touches, if races are looked for
     */
    record Transition(Result result, int alternatives, boolean mayRepeat, int printed, Optional<NextAccess> side) {}

    Successors(StateSpace space, boolean mayCache) {
        this.space = space;
        this.state = space.state;
        this.stepper = space.stepper;
        this.cache = new MoveCache<>(state, space.codec);
        this.isCaching = mayCache && stepper.hasLocalMoves();
    }

    long bytes() {
        return cache.bytes();
    }

    /** The state that the latest move has led to, if it moved. */
    int target() {
        return target;
    }

    Transition of(int from, Move move) {
        space.codec.decode(from);
        GuestThread thread = state.threads.get(move.thread());
        Transition known = isCaching ? cache.recall(from, thread, move.pack()) : null;
        if (known != null) {
            target = cache.target();
            return known;
        }
        Transition made = make(move);
        if (made.result() == Result.MOVES) {
            if (space.beginsToSpin(thread)) {
                thread.beginWaiting();
            }
            target = space.codec.encode();
        }
        if (isCaching) {
            cache.remember(thread, made, made.result() == Result.MOVES);
        }
        return made;
    }

    /** Makes a move in the state as it is. */
    Transition make(Move move) {
        Result result;
        try {
            result = stepper.make(move) ? Result.MOVES : Result.BLOCKED;
        } catch (Violation.Found e) {
            result = Result.GOES_WRONG;
        }
        Step step = stepper.step;
        Optional<NextAccess> side = step.visibleAccesses.isEmpty()
                ? Optional.empty()
                : Optional.of(new NextAccess(
                        move.thread(), state.code().instructionOf(step.visibleOp), step.visibleAccesses));
        return new Transition(result, step.alternatives, step.mayRepeat, step.printed, side);
    }
}
