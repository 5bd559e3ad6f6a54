/**
 * The timed cores, which take turns in order of their cycle counters, and their way to memory.
 * What stands behind them is a {@link lockstep.machine.core.Supervisor}.
 */
@NullMarked
package lockstep.machine.core;

import org.jspecify.annotations.NullMarked;
