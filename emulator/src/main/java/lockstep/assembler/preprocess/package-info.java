/** The preprocessors that work on text, before there are statements: C's, for .S files, and NASM's. */
@NullMarked
package lockstep.assembler.preprocess;

import org.jspecify.annotations.NullMarked;
