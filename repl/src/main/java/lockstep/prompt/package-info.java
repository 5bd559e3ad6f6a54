/**
 * The lines of a REPL session: the screen that they come from, their words, and their transcript.
 * It has the table of commands, and knows nothing of what they do.
 */
@NullMarked
package lockstep.prompt;

import org.jspecify.annotations.NullMarked;
