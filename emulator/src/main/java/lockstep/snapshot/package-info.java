/** How the parts of a machine save their state, and take it back. */
@NullMarked
package lockstep.snapshot;

import org.jspecify.annotations.NullMarked;
