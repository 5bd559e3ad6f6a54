package lockstep.options;

import java.util.ArrayList;
import java.util.List;
import lockstep.request.OptionValues;
import lockstep.request.RequestOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which threads start, and how they take turns. */
public final class ThreadOptions {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Start N threads at the entry, each with its id and N as arguments.")
    private @Nullable String threads;

    @Option(
            names = "--reg",
            paramLabel = "R=V[:R=V][,...]",
            description = "Starting registers: a colon within a thread, a comma between threads.")
    private @Nullable String registers;

    @Option(
            names = "--interrupt",
            paramLabel = "N",
            description = "Preempt every N instructions, and not by the timer.")
    private @Nullable String interrupt;

    @Option(
            names = "--order",
            paramLabel = "DIGITS",
            description = "The thread of each instruction, as in 0011; it repeats.")
    private @Nullable String order;

    @Option(
            names = "--bare",
            description = "No scheduler: every core starts at the entry, and handles its own interrupts.")
    private boolean bare;

    /** The options that a replay needs, as they would be typed again. */
    public List<String> asArguments() {
        List<String> words = new ArrayList<>(threads == null ? List.of() : List.of("--threads", threads));
        words.addAll(registers == null ? List.of() : List.of("--reg", registers));
        return words;
    }

    /** Some values, and those of these options. */
    public OptionValues addTo(OptionValues others) {
        return others.with(RequestOption.THREADS, threads)
                .with(RequestOption.REGISTERS, registers)
                .with(RequestOption.INTERRUPT, interrupt)
                .with(RequestOption.ORDER, order)
                .with(RequestOption.BARE, bare);
    }
}
