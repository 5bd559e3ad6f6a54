/**
 * A machine that is moved by hand, one command at a time.
 * It can be copied, which is how the REPL goes backwards.
 */
@NullMarked
package lockstep.machine.stepping;

import org.jspecify.annotations.NullMarked;
