/** The guess that what a bare machine's registers and stacks no longer need decides nothing, and its watch. */
@NullMarked
package lockstep.check.dead;

import org.jspecify.annotations.NullMarked;
