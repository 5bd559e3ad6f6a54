/**
 * Counts that decide nothing, such as that of a lock's spins. A search leaves their values out, so that its states
 * repeat, and watches that nothing depends on them.
 */
@NullMarked
package lockstep.check.counts;

import org.jspecify.annotations.NullMarked;
