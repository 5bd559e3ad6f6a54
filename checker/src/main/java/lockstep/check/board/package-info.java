/** A bare machine in a search: its devices where time stands still, its interrupts, and its stacks. */
@NullMarked
package lockstep.check.board;

import org.jspecify.annotations.NullMarked;
