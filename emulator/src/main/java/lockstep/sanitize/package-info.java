/**
 * Finds the bugs that a processor lets pass: stale and stray pointers, misused primitives, and values that were never
 * written. A timed run and a search use the same code.
 */
@NullMarked
package lockstep.sanitize;

import org.jspecify.annotations.NullMarked;
