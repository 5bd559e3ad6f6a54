/**
 * Reads what the REPL's commands are given: expressions, registers and places in the code.
 * An expression is evaluated in a frame, as one thread sees the machine.
 */
@NullMarked
package lockstep.expression;

import org.jspecify.annotations.NullMarked;
