package lockstep.machine.observe;

import java.util.List;

/**
 * What one core did.
 *
 * @param transfers the misses on lines that another core held
 * @param readTransfers those of them that were for reading
 * @param invalidations the lines that it lost to other cores' writes
 * @param spinning cycles in rounds of a loop that changed nothing
 * @param idle cycles without a thread
 */
public record CoreCounters(
        long cycles,
        long instructions,
        long hits,
        long misses,
        long transfers,
        long readTransfers,
        long invalidations,
        long interrupts,
        long spinning,
        long idle) {
    /** How many instructions some cores ran between them. */
    public static long instructionsOf(List<CoreCounters> cores) {
        return cores.stream().mapToLong(CoreCounters::instructions).sum();
    }
}
