/**
 * Measures locks side by side on the timed machine: whether they hold, how fair they are, and what they cost.
 */
@NullMarked
package lockstep.compare;

import org.jspecify.annotations.NullMarked;
