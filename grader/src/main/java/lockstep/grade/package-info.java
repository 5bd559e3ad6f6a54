/** Marks submissions: it reads an assignment, links each student's work safely, and judges what the tests show. */
@NullMarked
package lockstep.grade;

import org.jspecify.annotations.NullMarked;
