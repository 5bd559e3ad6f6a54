/**
 * What the command line, the REPL and the grader ask for: a run, a check or a comparison.
 * The defaults and bounds of options, and how each request is carried out, are stated here alone.
 */
@NullMarked
package lockstep.request;

import org.jspecify.annotations.NullMarked;
