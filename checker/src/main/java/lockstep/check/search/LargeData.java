package lockstep.check.search;

import lockstep.check.property.Violation;
import lockstep.check.space.Expansion;
import lockstep.check.space.StateSpace;
import lockstep.check.space.Successor;
import lockstep.check.state.State;
import lockstep.check.step.Move;

/**
 * Fits a search to a program that fills an array and lets each thread work through a part. Neither the array nor the
 * threads' places in their loops then need to be in every state.
 */
final class LargeData {
    private static final int MANY_WORDS = 256;

    /** So many moves are cut off before one is followed to its end. Most races have shown by then. */
    private static final int PATIENCE = 12;

    /** The part of the work that following one thread may take. */
    private static final int PROBES_SHARE = 25;

    /** Other threads may have more to do than the one that was followed. */
    private static final int MARGIN = 4;

    private static final int LONGEST = 1 << 29;

    private final StateSpace space;
    private final State state;
    private boolean hasSeenSecondThread;
    private int cutOffs;

    LargeData(StateSpace space) {
        this.space = space;
        this.state = space.state;
        this.hasSeenSecondThread = state.threads.size() > 1 || state.reductions.hasBaseline();
    }

    /** Starts the search again if a state shows how it could do better. */
    void examine(int id, Expansion expansion) {
        if (!hasSeenSecondThread && expansion.threads > 1) {
            hasSeenSecondThread = true;
            space.codec.decode(id);
            if (state.memory.sharedWords() > MANY_WORDS) {
                throw state.memory.rebase();
            }
        }
        for (int i = 0; i < expansion.successors.size() && expansion.threads > 1 && cutOffs < PATIENCE; i++) {
            Successor successor = expansion.successors.get(i);
            if (successor.transition().isCutOff && successor.move().kind() == Move.Kind.RUN && ++cutOffs == PATIENCE) {

                probe(id, successor.move());
            }
        }
    }

    private void probe(int id, Move move) {
        space.codec.decode(id);
        long end = state.work.done() + state.work.left() / PROBES_SHARE;
        long units = 0;

        try {
            do {
                if (state.work.done() > end) {
                    return;
                }
                space.stepper.make(move);
                units += space.stepper.step.units;
            } while (space.stepper.step.isCutOff && !state.isOver() && state.isAwake(state.threads.get(move.thread())));
        } catch (Violation.Found e) {
            // That is an end too.
        }
        if (units >= state.reductions.longestMove() && state.reductions.longestMove() < LONGEST) {
            throw state.reductions.lengthenMoves((int) Math.min(LONGEST, MARGIN * units));
        }
    }
}
