/**
 * Loops in which a thread never comes back to a state. A search looks for them as it grows, to leave out their counts,
 * to give up in good time, and to say why.
 */
@NullMarked
package lockstep.check.loops;

import org.jspecify.annotations.NullMarked;
