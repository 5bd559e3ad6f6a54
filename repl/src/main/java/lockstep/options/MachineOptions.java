package lockstep.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import lockstep.cache.Geometry;
import lockstep.cache.Latency;
import lockstep.machine.Configuration;
import lockstep.machine.Scheduling;
import lockstep.memory.MemoryModel;
import lockstep.object.Spelling;
import lockstep.request.Choices;
import lockstep.request.Numbers;
import lockstep.request.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe the machine. */
public final class MachineOptions {
    private static final int LARGEST_STORE_BUFFER = 1024;
    private static final int LONGEST_LATENCY = 1_000_000;
    private static final long LONGEST_QUANTUM = 1L << 60;

    @Option(
            names = "--cores",
            paramLabel = "N",
            description = "Cores, 1 to 64 (default 4); for compare, a list (default 1,2,4,8,16,32).")
    private @Nullable String cores;

    @Option(names = "--model", paramLabel = "tso|sc", description = "Memory model (default tso).")
    private @Nullable String model;

    @Option(names = "--store-buffer", paramLabel = "N", description = "Entries in each store buffer (default 16).")
    private @Nullable String storeBuffer;

    @Option(names = "--l1", paramLabel = "SIZE,WAYS,LINE", description = "Each core's data cache (default 32K,8,64).")
    private @Nullable String l1;

    @Option(names = "--l2", paramLabel = "SIZE,WAYS", description = "The shared cache (default 8M,16).")
    private @Nullable String l2;

    @Option(
            names = "--latency",
            paramLabel = "EVENT=CYCLES",
            split = ",",
            description =
                    "Extra cycles (default l2=12, transfer=60, memory=120, atomic=20, interrupt=100, switch=1000).")
    private List<String> latencies = new ArrayList<>();

    @Option(
            names = "--quantum",
            paramLabel = "CYCLES",
            description = "Cycles between timer interrupts (default 100000).")
    private @Nullable String quantum;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Varies thread starts, timers and store-buffer drains (default 0).")
    private @Nullable String seed;

    /** OSTEP's dialect has defaults of its own: one core, and no store buffers. */
    public Configuration configuration(Spelling spelling, boolean functional, Scheduling scheduling) {
        boolean isOstep = spelling == Spelling.OSTEP;
        String usualCores = String.valueOf(isOstep ? 1 : Configuration.STANDARD.cores());
        return configuration(
                cores == null ? usualCores : cores,
                isOstep ? MemoryModel.SC : Configuration.STANDARD.model(),
                functional,
                scheduling);
    }

    private Configuration configuration(
            String coreCount, MemoryModel usualModel, boolean functional, Scheduling scheduling) {
        Configuration standard = Configuration.STANDARD;
        Geometry first = geometry("--l1", l1, standard.l1(), 3);
        return new Configuration(
                (int) Numbers.between("--cores", coreCount, 1, Configuration.MAX_CORES),
                model == null ? usualModel : Choices.pick("--model", model, MemoryModel.values(), MemoryModel::label),
                storeBuffer == null
                        ? standard.storeBuffer()
                        : (int) Numbers.between("--store-buffer", storeBuffer, 1, LARGEST_STORE_BUFFER),
                first,
                geometry(
                        "--l2",
                        l2,
                        new Geometry(standard.l2().bytes(), standard.l2().ways(), first.lineBytes()),
                        2),
                latencies(),
                quantum == null ? standard.quantum() : Numbers.between("--quantum", quantum, 1, LONGEST_QUANTUM),
                seed == null ? standard.seed() : Numbers.integer("--seed", seed),
                functional,
                scheduling);
    }

    /** A machine for each number in {@code --cores}, which may be a list. */
    public List<Configuration> configurations(String usualCores) {
        return Arrays.stream((cores == null ? usualCores : cores).split(",", -1))
                .distinct()
                .map(count -> configuration(
                        count, Configuration.STANDARD.model(), false, Configuration.STANDARD.scheduling()))
                .toList();
    }

    public boolean givesCores() {
        return cores != null;
    }

    private static Geometry geometry(String option, @Nullable String text, Geometry standard, int mostParts) {
        if (text == null) {
            return standard;
        }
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

    private Map<Latency, Integer> latencies() {
        Map<Latency, Integer> chosen = new EnumMap<>(Latency.class);
        for (String setting : latencies) {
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
