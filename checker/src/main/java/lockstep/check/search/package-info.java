/**
 * Visits the states of a program, and finds the moves that lead to a violation.
 * It also says why a program has too many states to visit.
 */
@NullMarked
package lockstep.check.search;

import org.jspecify.annotations.NullMarked;
