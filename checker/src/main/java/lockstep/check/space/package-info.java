/**
 * The states of a program and the moves that lead on from each, worked out on all the host's cores.
 */
@NullMarked
package lockstep.check.space;

import org.jspecify.annotations.NullMarked;
