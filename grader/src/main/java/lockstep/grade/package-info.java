/**
 * Marks submissions: it carries out their tests, and judges what those show.
 * It keeps the results in a folder, and sums them up for the teacher and for Gradescope.
 */
@NullMarked
package lockstep.grade;

import org.jspecify.annotations.NullMarked;
