package lockstep.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import lockstep.isa.NamedRegister;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.core.Scheduling;
import lockstep.memory.AddressSpace;
import lockstep.object.Role;
import lockstep.object.Spelling;

/**
 * Which threads start, with what, and how they take turns.
 *
 * @param count how many start at the entry; if absent, that goes by the program
 * @param registers their starting values as they were written, since only a program can say what the names mean
 * @param arguments those of the program's {@code main}
 */
public record ThreadSpec(Scheduling scheduling, OptionalInt count, Optional<String> registers, List<String> arguments) {
    private static final int OSTEP_THREADS = 2;
    private static final long LONGEST_COUNT = 1L << 60;

    static ThreadSpec of(OptionValues options, List<String> arguments) {
        return new ThreadSpec(
                schedulingOf(options),
                options.count(RequestOption.THREADS, AddressSpace.MAX_STACKS),
                options.text(RequestOption.REGISTERS),
                List.copyOf(arguments));
    }

    /** The same, with so many threads unless it has a number of its own. */
    ThreadSpec orCount(int usual) {
        return new ThreadSpec(scheduling, OptionalInt.of(count.orElse(usual)), registers, arguments);
    }

    Launch launch(Program program, int cores) {
        OptionalInt starting = countFor(program, cores);
        if (starting.isPresent() && !arguments.isEmpty()) {
            throw new Refusal(
                    "the entry gets a thread's id and their number here, so it cannot take arguments after --");
        }
        if (scheduling instanceof Scheduling.Bare) {
            requireFitForBoard(program);
        }
        int threads = starting.orElse(1);
        boolean createsThreads = program.code().instructions().stream().anyMatch(each -> each.has(Role.THREADING));
        if (scheduling instanceof Scheduling.InOrder named
                && !createsThreads
                && Collections.max(named.threads()) >= threads) {
            throw new Refusal("--order names thread " + Collections.max(named.threads()) + ", but the last thread is "
                    + (threads - 1) + "; see --threads");
        }
        List<String> words = new ArrayList<>(List.of(Launch.PROGRAM_NAME));
        words.addAll(arguments);
        return new Launch(starting, words, registerValues(program, threads));
    }

    static void requireFitForBoard(Program program) {
        if (!Machine.fitsBesideDevices(program)) {
            throw new Refusal("with --bare, a program must end below the devices, at 32 MiB");
        }
        if (program.code().hasI386()) {
            throw new Refusal("--bare runs 64-bit x86 and RISC-V; its interrupts have no 32-bit form");
        }
    }

    private OptionalInt countFor(Program program, int cores) {
        if (count.isPresent()) {
            return count;
        }
        if (scheduling instanceof Scheduling.Bare) {
            return OptionalInt.of(cores);
        }
        return program.spelling() == Spelling.OSTEP ? OptionalInt.of(OSTEP_THREADS) : OptionalInt.empty();
    }

    private List<Map<NamedRegister, Long>> registerValues(Program program, int threads) {
        if (registers.isEmpty()) {
            return List.of();
        }
        List<Map<NamedRegister, Long>> values = Arrays.stream(registers.get().split(",", -1))
                .map(new OptionNames(program)::registerValues)
                .toList();
        if (values.size() > 1 && values.size() != threads) {
            throw new Refusal("--reg has values for " + values.size() + " threads, but " + threads
                    + " will start; within a thread, use a colon");
        }
        return values;
    }

    private static Scheduling schedulingOf(OptionValues options) {
        boolean isBare = options.has(RequestOption.BARE);
        boolean isCounted = options.has(RequestOption.INTERRUPT);
        Optional<String> order = options.text(RequestOption.ORDER);
        if (isBare && (options.has(RequestOption.THREADS) || isCounted || order.isPresent())) {
            throw new Refusal(
                    "--bare has no scheduler, so it cannot take --threads, --interrupt or --order; use --cores");
        }
        if (isCounted && order.isPresent()) {
            throw new Refusal("--interrupt and --order both decide when to switch; give one of them");
        }
        if (order.isPresent()) {
            return inOrder(order.get());
        }
        if (isCounted) {
            return new Scheduling.ByCount(options.number(RequestOption.INTERRUPT, 1, LONGEST_COUNT, 0));
        }
        return isBare ? new Scheduling.Bare() : new Scheduling.ByTimer();
    }

    private static Scheduling inOrder(String order) {
        if (!order.matches("\\d+|\\d+(,\\d+)+")) {
            throw new Refusal("--order needs the numbers of threads, as in 0011 or 0,0,11, not '" + order + "'");
        }
        return new Scheduling.InOrder(Pattern.compile(order.contains(",") ? "," : "")
                .splitAsStream(order)
                .map(number -> (int) Numbers.between("--order", number, 0, Integer.MAX_VALUE))
                .toList());
    }
}
