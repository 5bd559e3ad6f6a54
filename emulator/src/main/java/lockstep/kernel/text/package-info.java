/**
 * C's formatted input and output, for integers and strings.
 * Text is held in strings with one character for each of the guest's bytes.
 */
@NullMarked
package lockstep.kernel.text;

import org.jspecify.annotations.NullMarked;
