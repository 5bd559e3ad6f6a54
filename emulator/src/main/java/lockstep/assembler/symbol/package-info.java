/**
 * The symbols of a file, and the values of expressions.
 * A name may be used before it is defined, and defined more than once.
 */
@NullMarked
package lockstep.assembler.symbol;

import org.jspecify.annotations.NullMarked;
