package lockstep.options;

import java.util.ArrayList;
import java.util.List;
import lockstep.request.OptionValues;
import lockstep.request.RequestOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe the machine. */
public final class MachineOptions {
    @Option(
            names = "--cores",
            paramLabel = "N",
            description = "Cores, 1 to 64 (default 4); for compare, a list (default 1,2,4,8,16,32).")
    private @Nullable String cores;

    @Option(names = "--model", paramLabel = "tso|sc|rvwmo", description = "Memory model (default tso).")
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

    /** Some values, and those of these options. */
    public OptionValues addTo(OptionValues others) {
        return others.with(RequestOption.CORES, cores)
                .with(RequestOption.MODEL, model)
                .with(RequestOption.STORE_BUFFER, storeBuffer)
                .with(RequestOption.L1, l1)
                .with(RequestOption.L2, l2)
                .with(RequestOption.LATENCY, latencies)
                .with(RequestOption.QUANTUM, quantum)
                .with(RequestOption.SEED, seed);
    }
}
