/**
 * The program of a REPL session, which grows by a snippet of assembly at a time.
 * It is linked anew after each, and can be saved as one file.
 */
@NullMarked
package lockstep.snippet;

import org.jspecify.annotations.NullMarked;
