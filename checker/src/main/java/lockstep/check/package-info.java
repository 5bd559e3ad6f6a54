/**
 * Proves a program or a lock right, or finds the interleaving that breaks it.
 * The packages below this one are the parts of the search.
 */
@NullMarked
package lockstep.check;

import org.jspecify.annotations.NullMarked;
