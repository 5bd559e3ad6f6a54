/**
 * Links a student's files with the teacher's for one test.
 * The student's code can replace nothing, and reaches only what the assignment allows.
 */
@NullMarked
package lockstep.confine;

import org.jspecify.annotations.NullMarked;
