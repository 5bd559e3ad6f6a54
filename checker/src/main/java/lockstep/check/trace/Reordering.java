package lockstep.check.trace;

import java.util.Optional;
import lockstep.link.Instruction;

/** Two accesses of one thread, of which the later took effect first, in a way that another thread could tell. */
public record Reordering(int thread, Side earlier, Side later) {
    /**
     * One of them.
     *
     * @param place the user's instruction that it belongs to; none if it is a harness's use of the protected data
     * @param takesSuffix whether that is a RISC-V atomic
     */
    public record Side(Optional<Instruction> place, boolean reads, boolean writes, boolean takesSuffix) {}
}
