/** Tells from a file's text which processor it is for and how it is written, or that it is in another language. */
@NullMarked
package lockstep.assembler.dialect;

import org.jspecify.annotations.NullMarked;
