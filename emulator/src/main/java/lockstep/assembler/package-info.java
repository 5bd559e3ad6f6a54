/**
 * Turns one source file into an object file.
 * A first pass expands macros and gives everything its offset; a second evaluates operands and data.
 */
@NullMarked
package lockstep.assembler;

import org.jspecify.annotations.NullMarked;
