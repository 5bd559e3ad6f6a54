/** Reads the DWARF that a compiler's {@code -g} writes: the variables of a C program, their types and their places. */
@NullMarked
package lockstep.link.debug;

import org.jspecify.annotations.NullMarked;
