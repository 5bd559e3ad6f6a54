/** The memory that moves touch, and the conflicts between them that show a guess of the search to be wrong. */
@NullMarked
package lockstep.check.footprint;

import org.jspecify.annotations.NullMarked;
