/**
 * Explores every interleaving of a program, on the bytecode and the kernel that a timed run uses.
 * A state is registers, memory, store buffers and the kernel; caches and clocks are no part of it.
 */
@NullMarked
package lockstep.check;

import org.jspecify.annotations.NullMarked;
