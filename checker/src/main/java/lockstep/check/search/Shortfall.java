package lockstep.check.search;

import java.util.List;
import java.util.OptionalInt;

/**
 * Why a search did not visit every state, and what it did instead.
 *
 * @param preemptions it has tried every schedule with up to so many, if that can be said
 * @param schedules how many random ones it has tried
 * @param size what makes the program big, in sentences
 */
public record Shortfall(String reason, OptionalInt preemptions, int schedules, List<String> size) {}
