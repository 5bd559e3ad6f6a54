/**
 * Schedules, and their replay with no reductions.
 * A counterexample is what its schedule is seen to do.
 */
@NullMarked
package lockstep.check.trace;

import org.jspecify.annotations.NullMarked;
