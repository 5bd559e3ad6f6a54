/**
 * The commands of the REPL, and the state that they share.
 * It has no terminal: lines come in, and text goes out.
 */
@NullMarked
package lockstep.session;

import org.jspecify.annotations.NullMarked;
