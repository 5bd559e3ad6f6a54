/**
 * A machine with no scheduler: its devices, and how their interrupts reach each spelling.
 * The program is its own kernel.
 */
@NullMarked
package lockstep.machine.bare;

import org.jspecify.annotations.NullMarked;
