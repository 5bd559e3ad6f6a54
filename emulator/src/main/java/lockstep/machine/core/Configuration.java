package lockstep.machine.core;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import lockstep.cache.Geometry;
import lockstep.cache.Latency;
import lockstep.kernel.Host;
import lockstep.memory.MemoryModel;

/**
 * The parts of a machine.
 *
 * @param storeBuffer how many stores each core's buffer holds
 * @param quantum about how many cycles pass between a core's timer interrupts
 * @param functional no caches and no waiting: every instruction takes one cycle
 */
public record Configuration(
        int cores,
        MemoryModel model,
        int storeBuffer,
        Geometry l1,
        Geometry l2,
        Map<Latency, Integer> latencies,
        long quantum,
        long seed,
        boolean functional,
        Scheduling scheduling) {
    public static final int MAX_CORES = Long.SIZE;

    /** The machine that no option changes. */
    public static final Configuration STANDARD = new Configuration(
            Host.USUAL_PROCESSORS,
            MemoryModel.TSO,
            16,
            new Geometry(32 << 10, 8, 64),
            new Geometry(8 << 20, 16, 64),
            Map.of(),
            100_000,
            0,
            false,
            new Scheduling.ByTimer());

    /** Fills in the latencies that are not given. */
    public Configuration {
        Map<Latency, Integer> all = new EnumMap<>(Latency.class);
        for (Latency latency : Latency.values()) {
            all.put(latency, functional ? 0 : latencies.getOrDefault(latency, latency.standard()));
        }
        latencies = Collections.unmodifiableMap(all);
    }

    public Configuration withCores(int count) {
        return new Configuration(count, model, storeBuffer, l1, l2, latencies, quantum, seed, functional, scheduling);
    }

    public int latency(Latency event) {
        return requireNonNull(latencies.get(event));
    }
}
