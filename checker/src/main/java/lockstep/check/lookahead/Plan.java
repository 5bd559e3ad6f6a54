package lockstep.check.lookahead;

import java.util.List;
import lockstep.check.order.Access;
import lockstep.check.order.Slot;

/**
 * One way to run ahead.
 *
 * @param steps what to perform, in order. Only the last can be noticed by another thread.
 * @param slots the window afterwards
 * @param overtaken the accesses of the window that they go before
 * @param isByChance whether an {@code sc} fails in it that need not
 * @param isLoneLoad whether the last step is a load that lets nothing else go early
 */
public record Plan(
        List<Early> steps, List<Slot> slots, List<Overtaken> overtaken, boolean isByChance, boolean isLoneLoad) {
    /** The operation is as for {@link Early}. */
    public record Overtaken(int op, Access access) {}

    Plan asLoneLoad() {
        return new Plan(steps, slots, overtaken, isByChance, true);
    }
}
