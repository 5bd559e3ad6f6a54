/** SSE2's floating point, on one number or on all the lanes of a vector. Its moves and logic are the integer ones. */
@NullMarked
package lockstep.isa.x86.sse;

import org.jspecify.annotations.NullMarked;
