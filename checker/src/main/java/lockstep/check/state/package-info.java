/**
 * One state of a program: threads, memory, store buffers, the kernel and the output.
 * Caches and clocks are no part of it. States are stored as short lists of shared parts.
 */
@NullMarked
package lockstep.check.state;

import org.jspecify.annotations.NullMarked;
