/**
 * What is to be checked: a program or a lock, the machine that it runs on, and the limits of the search.
 * All of it is plain data.
 */
@NullMarked
package lockstep.check.scenario;

import org.jspecify.annotations.NullMarked;
