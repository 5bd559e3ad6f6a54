package lockstep.machine.observe;

/**
 * A cache line that cores have fought over.
 *
 * @param transfers misses on it while another core held it
 * @param needless those after which the core touched no byte that another had used in a conflicting way
 * @param invalidations how often a core lost it to another's write
 * @param cores how many cores used it
 */
public record Contention(long address, int bytes, long transfers, long needless, long invalidations, int cores) {
    /** Whether the cores mostly use different bytes of it, so that padding would end the fight. */
    public boolean isFalseSharing() {
        return cores > 1 && 4 * needless >= 3 * transfers;
    }
}
