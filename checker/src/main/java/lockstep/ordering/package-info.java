/** What is asked of a program once it verifies: whether it would on RISC-V hardware, and which fences it needs. */
@NullMarked
package lockstep.ordering;

import org.jspecify.annotations.NullMarked;
