package lockstep.check.space;

import lockstep.check.pool.Outputs;
import lockstep.check.state.StateCodec;
import lockstep.check.step.Move;
import org.jspecify.annotations.Nullable;

/**
 * A move that has been tried in a state.
 *
 * @param stretch the long stretch of plain accesses that it begins with, if any; the transition is then the rest
 * @param target where it leads, if it moves
 * @param work what that took to find, beside its instructions
 */
public record Successor(
        Move move, @Nullable Transition stretch, Transition transition, StateCodec.@Nullable Target target, long work) {
    boolean writes(long address, int size) {
        return transition.footprint.writes(address, size)
                || (stretch != null && stretch.footprint.writes(address, size));
    }

    /** The same, for a move that the search need not follow. */
    Successor unfollowed() {
        return new Successor(move, stretch, transition, null, work);
    }

    /** Whether it changes shared memory, or prints. */
    public boolean isBusy() {
        return transition.changesShared
                || transition.printed != Outputs.EMPTY
                || (stretch != null && stretch.changesShared);
    }
}
