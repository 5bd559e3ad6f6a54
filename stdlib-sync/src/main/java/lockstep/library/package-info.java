/**
 * The guest library. Its source is assembly, under {@code src/main/asm}.
 * The build assembles it into one resource, so that starting a program parses none of it.
 */
@NullMarked
package lockstep.library;

import org.jspecify.annotations.NullMarked;
