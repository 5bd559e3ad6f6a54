package lockstep.request;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.cache.Geometry;
import lockstep.cache.Latency;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Scheduling;
import lockstep.memory.MemoryModel;
import lockstep.object.Spelling;

/** The machine that is asked for. Its cores and its model may be left open, since their defaults go by the program. */
public record MachineSpec(
        OptionalInt cores,
        Optional<MemoryModel> model,
        int storeBuffer,
        Geometry l1,
        Geometry l2,
        Map<Latency, Integer> latencies,
        long quantum,
        long seed) {
    private static final int LARGEST_STORE_BUFFER = 1024;
    private static final int LONGEST_LATENCY = 1_000_000;
    private static final long LONGEST_QUANTUM = 1L << 60;

    static MachineSpec of(OptionValues options) {
        Configuration standard = Configuration.STANDARD;
        Geometry l1 = geometry(options, RequestOption.L1, standard.l1(), 3);
        Optional<String> seed = options.text(RequestOption.SEED);
        return new MachineSpec(
                options.count(RequestOption.CORES, Configuration.MAX_CORES),
                options.choice(RequestOption.MODEL, MemoryModel.values(), MemoryModel::label),
                (int) options.number(RequestOption.STORE_BUFFER, 1, LARGEST_STORE_BUFFER, standard.storeBuffer()),
                l1,
                geometry(
                        options,
                        RequestOption.L2,
                        new Geometry(standard.l2().bytes(), standard.l2().ways(), l1.lineBytes()),
                        2),
                latencies(options.list(RequestOption.LATENCY)),
                options.number(RequestOption.QUANTUM, 1, LONGEST_QUANTUM, standard.quantum()),
                seed.isPresent() ? Numbers.integer("--seed", seed.get()) : standard.seed());
    }

    /** OSTEP's dialect has defaults of its own: one core, and no store buffers. */
    Configuration configuration(Spelling spelling, boolean functional, Scheduling scheduling) {
        boolean isOstep = spelling == Spelling.OSTEP;
        return new Configuration(
                cores.orElse(isOstep ? 1 : Configuration.STANDARD.cores()),
                model.orElse(isOstep ? MemoryModel.SC : Configuration.STANDARD.model()),
                storeBuffer,
                l1,
                l2,
                latencies,
                quantum,
                seed,
                functional,
                scheduling);
    }

    /** The machine with the standard defaults, whatever the program. */
    Configuration configuration() {
        return configuration(Spelling.X86, false, Configuration.STANDARD.scheduling());
    }

    private static Geometry geometry(OptionValues options, RequestOption cache, Geometry standard, int mostParts) {
        if (!options.has(cache)) {
            return standard;
        }
        String option = cache.label();
        String text = options.text(cache).orElseThrow();
        String[] parts = text.split(",", -1);
        if (parts.length > mostParts) {
            throw new Refusal(option + " takes at most " + mostParts + " numbers, not '" + text + "'");
        }
        try {
            return new Geometry(
                    Numbers.bytes(option, parts[0]),
                    parts.length > 1 ? (int) Numbers.between(option, parts[1], 1, Integer.MAX_VALUE) : standard.ways(),
                    parts.length > 2
                            ? (int) Numbers.between(option, parts[2], 1, Integer.MAX_VALUE)
                            : standard.lineBytes());
        } catch (IllegalArgumentException e) {
            throw new Refusal(option + " " + text + ": " + e.getMessage());
        }
    }

    private static Map<Latency, Integer> latencies(List<String> settings) {
        Map<Latency, Integer> chosen = new EnumMap<>(Latency.class);
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length != 2) {
                throw new Refusal("--latency needs EVENT=CYCLES, as in memory=200, not '" + setting + "'");
            }
            Latency event = Choices.pick("--latency", parts[0], Latency.values(), Latency::label);
            chosen.put(event, (int) Numbers.between("--latency " + parts[0], parts[1], 0, LONGEST_LATENCY));
        }
        return chosen;
    }
}
