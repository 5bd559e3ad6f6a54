/**
 * What each primitive promises its callers, as a small state machine. One contract a file.
 */
@NullMarked
package lockstep.check.contract;

import org.jspecify.annotations.NullMarked;
