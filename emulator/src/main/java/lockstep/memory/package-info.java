/**
 * The guest's memory: which addresses exist, what they hold, and the store buffers on the way to them.
 * Nothing here knows about time.
 */
@NullMarked
package lockstep.memory;

import org.jspecify.annotations.NullMarked;
