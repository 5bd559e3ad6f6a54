/**
 * Compact containers for what a search keeps millions of: numbers, sequences of them, and texts.
 */
@NullMarked
package lockstep.check.pool;

import org.jspecify.annotations.NullMarked;
