/** Who handed in what: the archives of submissions that learning platforms give, and their lists of groups. */
@NullMarked
package lockstep.roster;

import org.jspecify.annotations.NullMarked;
