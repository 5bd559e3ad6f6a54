/**
 * The dialect of {@code x86.py}, the simulator in the homework of Operating Systems: Three Easy Pieces.
 * Its memory is not bytes but cells, each of which is eight bytes of the machine's.
 */
@NullMarked
package lockstep.isa.ostep;

import org.jspecify.annotations.NullMarked;
