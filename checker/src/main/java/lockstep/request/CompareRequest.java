package lockstep.request;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import lockstep.check.scenario.Primitive;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Subject;
import lockstep.compare.Contest;
import lockstep.compare.Score;
import lockstep.compare.TtasLoss;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.machine.core.Configuration;
import lockstep.machine.observe.Observer;
import lockstep.memory.Memory;
import lockstep.report.ComparisonReport;
import lockstep.source.SourceFile;

/**
 * Measure locks side by side, on machines that differ in their number of cores.
 *
 * @param locks if there are none, the library's usual ones and all that the files define
 * @param critical cycles spent holding the lock, each time
 * @param think cycles spent between a release and the next try
 * @param threads absent for one thread on each core
 */
public record CompareRequest(
        SourceSpec sources,
        List<String> locks,
        List<Configuration> machines,
        long critical,
        long think,
        OptionalInt threads)
        implements Request {
    private static final List<String> USUAL_LOCKS = List.of("tas", "ttas", "ticket", "mcs", "futex");
    private static final String USUAL_CORES = "1,2,4,8,16,32";
    private static final int USUAL_SECTION = 100;
    private static final int LONGEST_SECTION = 1_000_000;
    private static final int MOST_THREADS = 128;

    /** Reads the options, or throws a {@link Refusal}. */
    public static CompareRequest of(List<Path> files, OptionValues options) {
        SourceSpec sources = SourceSpec.of(files, options);
        List<String> locks = options.list(RequestOption.LOCKS);
        locks.forEach(name -> SourceSpec.checked(Subject.lock(name)));
        return new CompareRequest(
                sources,
                locks,
                machinesOf(options),
                options.number(RequestOption.CRITICAL, 0, LONGEST_SECTION, USUAL_SECTION),
                options.number(RequestOption.THINK, 0, LONGEST_SECTION, USUAL_SECTION),
                options.count(RequestOption.THREADS, MOST_THREADS));
    }

    @Override
    public long seed() {
        return machines.get(0).seed();
    }

    @Override
    public Optional<Subject> subject() {
        return locks.stream().findFirst().map(Subject::lock);
    }

    @Override
    public List<SourceFile> harnessOf(Subject lock) {
        return List.of(PrimitiveTest.harness(lock), Contest.driver());
    }

    /** Builds a program for each lock, and measures them on all the host's cores. {@code built} hears of each. */
    public ComparisonReport compareAll(ProgramBuilder builder, BiConsumer<Program, String> built) {
        List<Contest> contests = new ArrayList<>();
        for (String lock : new LinkedHashSet<>(locks.isEmpty() ? usualLocks(builder) : locks)) {
            Program program = builder.build(harnessOf(Subject.lock(lock)));
            built.accept(program, lock);
            contests.addAll(contestsOf(program, lock));
        }
        List<Score> scores = measure(contests.parallelStream(), Memory.STANDARD_LIMIT, Observer.NONE);
        return new ComparisonReport(scores, TtasLoss.among(scores));
    }

    /** Measures one lock, in a program that has its harness and may touch {@code mostMemory} bytes. */
    public ComparisonReport compare(Program program, String lock, long mostMemory, Observer observer) {
        return new ComparisonReport(measure(contestsOf(program, lock).stream(), mostMemory, observer), List.of());
    }

    private List<String> usualLocks(ProgramBuilder builder) {
        if (sources.files().isEmpty()) {
            return USUAL_LOCKS;
        }
        Symbols symbols = builder.build().symbols();
        String ending = "_" + Primitive.LOCK.routines().get(0);
        List<String> own = symbols.names().stream()
                .filter(name -> !symbols.named(name).orElseThrow().inLibrary())
                .filter(name -> name.endsWith(ending))
                .map(name -> name.substring(0, name.length() - ending.length()))
                .toList();
        own.forEach(name -> SourceSpec.checked(Subject.lock(name)));
        return Stream.concat(USUAL_LOCKS.stream(), own.stream()).toList();
    }

    private List<Contest> contestsOf(Program program, String name) {
        PrimitiveTest lock = new OptionNames(program).test(Subject.lock(name), 0);
        return machines.stream()
                .map(machine -> new Contest(program, lock, machine, threads.orElse(machine.cores()), critical, think))
                .toList();
    }

    private static List<Score> measure(Stream<Contest> contests, long mostMemory, Observer observer) {
        return contests.map(contest -> contest.run(mostMemory, observer)).toList();
    }

    /** A machine for each number in the list of cores. */
    private static List<Configuration> machinesOf(OptionValues options) {
        return Arrays.stream(
                        options.text(RequestOption.CORES).orElse(USUAL_CORES).split(",", -1))
                .distinct()
                .map(cores ->
                        MachineSpec.of(options.with(RequestOption.CORES, cores)).configuration())
                .toList();
    }
}
