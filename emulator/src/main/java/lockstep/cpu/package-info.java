/**
 * Executes the bytecode that concerns one thread alone.
 * Whatever could involve another core or the kernel is left to the caller.
 */
@NullMarked
package lockstep.cpu;

import org.jspecify.annotations.NullMarked;
