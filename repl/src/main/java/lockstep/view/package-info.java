/**
 * What the REPL shows of a paused program: values, memory, registers and code, in gdb's formats where it has one.
 * It returns text, and changes nothing.
 */
@NullMarked
package lockstep.view;

import org.jspecify.annotations.NullMarked;
