/**
 * The timed machine, put together from its cores and a hosted or a bare system.
 * One program, configuration and seed always give the same run.
 */
@NullMarked
package lockstep.machine;

import org.jspecify.annotations.NullMarked;
