/**
 * What {@code lockstep grade} does for a teacher: it marks a class or a shard of it, or validates an assignment.
 * It drives the grader, and tells the terminal how things went.
 */
@NullMarked
package lockstep.marking;

import org.jspecify.annotations.NullMarked;
