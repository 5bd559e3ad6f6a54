/** The REPL, apart from its terminal: lines come in, and text goes out. */
@NullMarked
package lockstep.session;

import org.jspecify.annotations.NullMarked;
