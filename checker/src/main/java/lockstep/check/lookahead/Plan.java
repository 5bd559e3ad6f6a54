package lockstep.check.lookahead;

import java.util.List;
import lockstep.check.order.Slot;

/**
 * One way to run ahead.
 *
 * @param steps what to perform, in order. Only the last can be noticed by another thread.
 * @param slots the window afterwards
 */
public record Plan(List<Early> steps, List<Slot> slots) {}
