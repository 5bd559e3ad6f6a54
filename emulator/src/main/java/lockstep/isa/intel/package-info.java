/** Intel's way to write x86 instructions, which comes down to the same declarations as AT&T's. */
@NullMarked
package lockstep.isa.intel;

import org.jspecify.annotations.NullMarked;
