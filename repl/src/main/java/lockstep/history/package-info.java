/**
 * What the REPL steps, forwards and back: the live machine, or the replay of a schedule.
 * A guest's input and output are kept, so that going over old ground repeats neither.
 */
@NullMarked
package lockstep.history;

import org.jspecify.annotations.NullMarked;
