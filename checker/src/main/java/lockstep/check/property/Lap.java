package lockstep.check.property;

import java.util.Map;
import java.util.OptionalLong;

/**
 * Moves that end in the state that they began in, and so can repeat for ever.
 *
 * @param changesMemory whether they change a word that is more than one thread's own business
 * @param movers the threads that run, each with the first shared address that it uses
 */
public record Lap(boolean changesMemory, Map<Integer, OptionalLong> movers) {}
