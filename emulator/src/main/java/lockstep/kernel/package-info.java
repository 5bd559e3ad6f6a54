/**
 * What a hosted program can ask for: threads, futexes, parking, memory, time, input and output.
 * The kernel says which threads may run; where and when they do is up to its {@link lockstep.kernel.Host}.
 */
@NullMarked
package lockstep.kernel;

import org.jspecify.annotations.NullMarked;
