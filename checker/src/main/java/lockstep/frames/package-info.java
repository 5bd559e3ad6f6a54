/**
 * A counterexample as data for a page's player: a frame for each step, and the source around it.
 * The grader stores it with a result, and a page only embeds it.
 */
@NullMarked
package lockstep.frames;

import org.jspecify.annotations.NullMarked;
