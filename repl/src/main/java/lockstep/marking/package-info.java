/**
 * What {@code lockstep grade} does for a teacher: it writes an assignment, validates one, or marks a class or a shard.
 * It drives the grader, and tells the terminal how things went.
 */
@NullMarked
package lockstep.marking;

import org.jspecify.annotations.NullMarked;
