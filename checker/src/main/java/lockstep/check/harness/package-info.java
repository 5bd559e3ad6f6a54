/**
 * Drives a lock's routines as a real caller would.
 * It is no guest code, so it adds no fence and cannot be overwritten.
 */
@NullMarked
package lockstep.check.harness;

import org.jspecify.annotations.NullMarked;
