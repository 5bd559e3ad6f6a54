package lockstep.check.property;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import lockstep.link.Instruction;

/**
 * Moves that end in the state that they began in, and so can repeat for ever.
 *
 * @param changesMemory whether they change a word that is more than one thread's own business
 * @param prints where the program prints in it, if it does
 * @param movers the threads that run, each with the first shared address that it uses
 * @param stuck the threads that get nowhere, if others do
 */
public record Lap(
        boolean changesMemory, Optional<Instruction> prints, Map<Integer, OptionalLong> movers, Set<Integer> stuck) {
    /** Whether nothing at all comes of it. */
    boolean isIdle() {
        return !changesMemory && prints.isEmpty();
    }
}
