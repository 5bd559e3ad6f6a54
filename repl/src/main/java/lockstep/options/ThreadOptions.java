package lockstep.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import lockstep.isa.NamedRegister;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Configuration;
import lockstep.machine.Machine;
import lockstep.machine.Scheduling;
import lockstep.memory.AddressSpace;
import lockstep.object.Spelling;
import lockstep.request.Numbers;
import lockstep.request.OptionNames;
import lockstep.request.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which threads start, and how they take turns. */
public final class ThreadOptions {
    private static final int OSTEP_THREADS = 2;
    private static final long LONGEST_COUNT = 1L << 60;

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

    public Scheduling scheduling() {
        if (bare && (threads != null || interrupt != null || order != null)) {
            throw new Refusal(
                    "--bare has no scheduler, so it cannot take --threads, --interrupt or --order; use --cores");
        }
        if (interrupt != null && order != null) {
            throw new Refusal("--interrupt and --order both decide when to switch; give one of them");
        }
        if (order != null) {
            if (!order.matches("\\d+|\\d+(,\\d+)+")) {
                throw new Refusal("--order needs the numbers of threads, as in 0011 or 0,0,11, not '" + order + "'");
            }
            return new Scheduling.InOrder(Pattern.compile(order.contains(",") ? "," : "")
                    .splitAsStream(order)
                    .map(number -> (int) Numbers.between("--order", number, 0, Integer.MAX_VALUE))
                    .toList());
        }
        if (interrupt != null) {
            return new Scheduling.ByCount(Numbers.between("--interrupt", interrupt, 1, LONGEST_COUNT));
        }
        return bare ? new Scheduling.Bare() : new Scheduling.ByTimer();
    }

    /** Checks what can be checked without a program. */
    public void validate() {
        scheduling();
        threadCount();
    }

    public OptionalInt threadCount() {
        return threads == null
                ? OptionalInt.empty()
                : OptionalInt.of((int) Numbers.between("--threads", threads, 1, AddressSpace.MAX_STACKS));
    }

    /** The options that a replay needs, as they would be typed again. */
    public List<String> asArguments() {
        List<String> words = new ArrayList<>(threads == null ? List.of() : List.of("--threads", threads));
        words.addAll(registers == null ? List.of() : List.of("--reg", registers));
        return words;
    }

    /** {@code usualCount}, if present, is the number of threads unless {@code --threads} gives one. */
    public Launch launch(
            Program program, Configuration configuration, List<String> guestArguments, OptionalInt usualCount) {
        OptionalInt count = threads == null && usualCount.isPresent() ? usualCount : count(program, configuration);
        if (count.isPresent() && !guestArguments.isEmpty()) {
            throw new Refusal(
                    "the entry gets a thread's id and their number here, so it cannot take arguments after --");
        }
        if (bare && !Machine.fitsBesideDevices(program)) {
            throw new Refusal("with --bare, a program must end below the devices, at 32 MiB");
        }
        boolean createsThreads = program.symbols().named("pthread_create").isPresent();
        if (configuration.scheduling() instanceof Scheduling.InOrder named
                && !createsThreads
                && Collections.max(named.threads()) >= count.orElse(1)) {
            throw new Refusal("--order names thread " + Collections.max(named.threads()) + ", but the last thread is "
                    + (count.orElse(1) - 1) + "; see --threads");
        }
        List<Map<NamedRegister, Long>> values = registers == null
                ? List.of()
                : Arrays.stream(registers.split(",", -1))
                        .map(new OptionNames(program)::registerValues)
                        .toList();
        if (values.size() > 1 && values.size() != count.orElse(1)) {
            throw new Refusal("--reg has values for " + values.size() + " threads, but " + count.orElse(1)
                    + " will start; within a thread, use a colon");
        }
        List<String> arguments = new ArrayList<>(List.of(Launch.PROGRAM_NAME));
        arguments.addAll(guestArguments);
        return new Launch(count, arguments, values);
    }

    private OptionalInt count(Program program, Configuration configuration) {
        if (threads != null) {
            return threadCount();
        }
        if (bare) {
            return OptionalInt.of(configuration.cores());
        }
        return program.spelling() == Spelling.OSTEP ? OptionalInt.of(OSTEP_THREADS) : OptionalInt.empty();
    }
}
