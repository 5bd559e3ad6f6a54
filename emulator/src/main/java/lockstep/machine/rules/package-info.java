/**
 * What an operation means. The timed machine and the search both ask here, so they cannot disagree.
 * They differ only in who chooses what happens next, and in keeping time.
 */
@NullMarked
package lockstep.machine.rules;

import org.jspecify.annotations.NullMarked;
