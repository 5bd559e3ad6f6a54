/**
 * Joins object files and the library routines that they need into a program with addresses.
 */
@NullMarked
package lockstep.link;

import org.jspecify.annotations.NullMarked;
