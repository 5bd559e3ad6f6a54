/**
 * The sections of a file, as they fill with code and data.
 * An allowance bounds how large they can grow.
 */
@NullMarked
package lockstep.assembler.section;

import org.jspecify.annotations.NullMarked;
