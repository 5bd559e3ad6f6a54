/**
 * Runs ahead of a thread under a weak memory model, with unknown values for the loads that it has not performed, to
 * find the later accesses that could take effect first. It changes no state.
 */
@NullMarked
package lockstep.check.lookahead;

import org.jspecify.annotations.NullMarked;
