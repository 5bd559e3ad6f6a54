package lockstep.check.lookahead;

import java.util.List;
import lockstep.check.order.Slot;

/**
 * An access, or a mark of the critical section, as it would be if it were performed ahead of its thread.
 *
 * @param op its operation; {@link Code#NOWHERE} for a harness's use of the protected data
 * @param stored what it writes
 * @param guesses the way taken at each branch that was guessed since the one before, beyond what the window has
 */
public record Early(int op, int position, Slot slot, long stored, List<Integer> guesses) {}
