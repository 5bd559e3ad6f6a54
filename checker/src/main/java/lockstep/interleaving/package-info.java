/** A replayed schedule as a student can follow it: few rows, in their own lines, and what went wrong. */
@NullMarked
package lockstep.interleaving;

import org.jspecify.annotations.NullMarked;
