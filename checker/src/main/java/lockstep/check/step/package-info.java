/**
 * Moves from one state to the next, by the rules that the timed machine follows too.
 * What that machine decides by its clocks is a choice here.
 */
@NullMarked
package lockstep.check.step;

import org.jspecify.annotations.NullMarked;
