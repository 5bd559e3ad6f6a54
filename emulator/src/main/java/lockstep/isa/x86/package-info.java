/**
 * The x86-64 spelling, in AT&amp;T syntax.
 * Each instruction is declared once, in the class of its family, with its meaning beside it.
 */
@NullMarked
package lockstep.isa.x86;

import org.jspecify.annotations.NullMarked;
