/**
 * A bare machine's devices, and how their interrupts reach a core. Timed runs and the search both follow these rules.
 */
@NullMarked
package lockstep.machine.board;

import org.jspecify.annotations.NullMarked;
