/**
 * The options that several commands share, as picocli declares them, and the reading of a command line.
 * It only gathers what was typed: what an option means is up to a request.
 */
@NullMarked
package lockstep.options;

import org.jspecify.annotations.NullMarked;
