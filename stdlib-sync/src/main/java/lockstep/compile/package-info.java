/** Has the host's C compiler make assembly that runs in Lockstep. Nothing else starts a process of the host. */
@NullMarked
package lockstep.compile;

import org.jspecify.annotations.NullMarked;
