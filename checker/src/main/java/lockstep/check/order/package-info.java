/**
 * RISC-V's weak memory order: which accesses of a thread may pass which, and what a state holds of those that have. A
 * store passes later accesses by waiting in the buffer. Any other order comes from running ahead of the thread.
 */
@NullMarked
package lockstep.check.order;

import org.jspecify.annotations.NullMarked;
