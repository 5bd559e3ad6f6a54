/**
 * The timed machine: cores that take turns in order of their cycle counters, and the scheduler that feeds them.
 * One program, configuration and seed always give the same run.
 */
@NullMarked
package lockstep.machine;

import org.jspecify.annotations.NullMarked;
