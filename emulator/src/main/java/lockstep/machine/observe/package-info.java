/**
 * What can be seen of a program: events as it runs, its threads while it stands still, and how it ended.
 * Looking never changes a run.
 */
@NullMarked
package lockstep.machine.observe;

import org.jspecify.annotations.NullMarked;
