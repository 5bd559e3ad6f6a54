/**
 * What a command reads and writes: its streams, a guest's console, the REPL's screens, and files for results.
 * It is given the streams, so a test can give it others.
 */
@NullMarked
package lockstep.terminal;

import org.jspecify.annotations.NullMarked;
