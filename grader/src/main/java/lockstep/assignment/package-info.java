/**
 * What a teacher's file says: the rules, the tests, and what each test expects.
 * Every mistake in the file is reported at its line, before any submission is read.
 */
@NullMarked
package lockstep.assignment;

import org.jspecify.annotations.NullMarked;
