/** A class as learning platforms give it and take it back: archives of submissions, and gradebooks. */
@NullMarked
package lockstep.roster;

import org.jspecify.annotations.NullMarked;
