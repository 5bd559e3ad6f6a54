package lockstep.request;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import lockstep.check.Checker;
import lockstep.check.Verdict;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.Primitive;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.scenario.Subject;
import lockstep.check.space.Monitor;
import lockstep.check.space.Settings;
import lockstep.check.state.Reductions;
import lockstep.cpu.Executable;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.litmus.LitmusRunner;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Scheduling;
import lockstep.object.Spelling;
import lockstep.ordering.FenceReview;
import lockstep.ordering.WeakTrial;
import lockstep.report.Variable;
import lockstep.report.VerdictReport;
import lockstep.sanitize.SanitizerOptions;

/**
 * Try every interleaving of a program, or of the calls to a primitive.
 *
 * @param rounds each thread uses the primitive up to so many times
 * @param fair whether the lock must also bound waiting
 * @param races whether a data race is a violation
 * @param fences whether to find the fences and suffixes that it could do without
 * @param exact whether the instructions of the library are explored, and not its contracts
 * @param spurious whether a wait may end with no wake-up
 * @param show the variables, registers and addresses whose final values tell outcomes apart
 */
public record CheckRequest(
        SourceSpec sources,
        ThreadSpec threads,
        Limits limits,
        Optional<Subject> subject,
        int rounds,
        boolean fair,
        boolean races,
        boolean fences,
        boolean exact,
        boolean spurious,
        SanitizerOptions sanitizer,
        Settings.Progress demands,
        MachineSpec machine,
        Platform platform,
        List<String> show)
        implements Request {
    /** How many outputs to look for: enough for a person or a test, or as many as a file can sensibly list. */
    public static final int SOME_OUTCOMES = 1000;

    public static final int ALL_OUTCOMES = 200_000;

    private static final int BARE_CORES = 2;
    private static final int MOST_TICKS = 100;
    private static final int MOST_ROUNDS = 1000;
    private static final int MOST_STATES = 100_000_000;

    /** Reads the options, or throws a {@link Refusal}. {@code arguments} go to the program's {@code main}. */
    public static CheckRequest of(List<Path> files, OptionValues options, List<String> arguments) {
        SourceSpec sources = SourceSpec.of(files, options);
        ThreadSpec threads = ThreadSpec.of(options, arguments);
        requireSearchable(threads);
        Optional<Subject> subject = subjectOf(options);
        Platform platform = platformOf(options, subject);
        Optional<Primitive> primitive = subject.map(Subject::primitive);
        if (subject.isEmpty() && (options.has(RequestOption.FAIR) || options.has(RequestOption.ROUNDS))) {
            throw new Refusal("--fair and --rounds are for a lock; name it with --lock");
        }
        if (options.has(RequestOption.FAIR)
                && primitive.orElseThrow().acquires().isEmpty()) {
            throw new Refusal("--fair is for --lock and --rwlock, and not for "
                    + subject.orElseThrow().option());
        }
        if (options.has(RequestOption.ENDLESS) && subject.isPresent()) {
            throw new Refusal(
                    "--endless is for a program, and " + subject.get().option() + " makes only so many calls");
        }
        if (options.has(RequestOption.FAIR) && options.has(RequestOption.SAFETY)) {
            throw new Refusal("--safety leaves out the starvation that --fair looks for; give one of them");
        }
        int states = options.count(RequestOption.MAX_STATES, MOST_STATES).orElse(Limits.STANDARD_STATES);
        int rounds = options.count(RequestOption.ROUNDS, MOST_ROUNDS)
                .orElse(primitive.map(Primitive::usualRounds).orElse(0));
        return new CheckRequest(
                sources,
                primitive.map(kind -> threads.orCount(kind.usualThreads())).orElse(threads),
                Limits.of(states),
                subject,
                rounds,
                options.has(RequestOption.FAIR),
                options.has(RequestOption.RACES),
                options.has(RequestOption.FENCES),
                options.has(RequestOption.EXACT),
                !options.has(RequestOption.NO_SPURIOUS),
                platform.kind() == Platform.Kind.BARE ? SanitizerOptions.NONE : options.sanitizer(),
                demandsOf(options),
                MachineSpec.of(options),
                platform,
                options.list(RequestOption.SHOW));
    }

    @Override
    public long seed() {
        return machine.seed();
    }

    /** Builds the program, with the harness of the primitive if there is one. */
    public Program build(ProgramBuilder builder) {
        return builder.build(subject.map(this::harnessOf).orElse(List.of()));
    }

    /**
     * Checks a program that has been linked with the harness of any {@link #subject}.
     *
     * @param mostOutcomes {@link #SOME_OUTCOMES} or {@link #ALL_OUTCOMES}
     *
     * @throws Refusal if the request does not suit the program
     */
    public VerdictReport check(Program program, Console input, int mostOutcomes, Monitor monitor) {
        return check(program, input, mostOutcomes, monitor, false);
    }

    /** The same for a person. If it verifies, this goes on to try {@code rvwmo}, and to review the fences if asked. */
    public VerdictReport checkAndAdvise(Program program, Console input, int mostOutcomes, Monitor monitor) {
        return check(program, input, mostOutcomes, monitor, true);
    }

    private VerdictReport check(Program program, Console input, int mostOutcomes, Monitor monitor, boolean advises) {
        Optional<LooseRoutines> loose = subject.isPresent()
                ? Optional.empty()
                : LooseRoutines.of(program, threads.count().isPresent() || isBare());
        if (loose.isPresent()) {
            throw new Refusal(loose.get().complaint());
        }
        if (subject.isEmpty()
                && !program.code().instructionAt(program.entry().address()).isWritten()) {
            throw new Refusal("there is no program here: the files have no 'main', and no code at all");
        }
        Scenario scenario = scenario(program);
        List<Variable> variables = new OptionNames(program).variables(show);
        Settings settings = new Settings(
                limits,
                exact ? Reductions.Level.UNCONTENDED : Reductions.Level.ALL,
                demands,
                seed(),
                input,
                registersOf(variables),
                state -> Variable.valuesOf(variables, state),
                mostOutcomes,
                monitor);
        Verdict verdict = Checker.check(scenario, settings);
        return new VerdictReport(
                scenario,
                demands,
                verdict,
                variables,
                advises ? WeakTrial.after(scenario, settings, verdict) : Optional.empty(),
                advises && fences && verdict.isVerified()
                        ? Optional.of(FenceReview.of(scenario, settings, verdict))
                        : Optional.empty());
    }

    /** The same, for a search that goes on past a kind of violation; if there can be one, and this is not it. */
    public Optional<CheckRequest> tolerating(String kind) {
        Settings.Progress laxer = switch (kind) {
            case Violation.DEADLOCK -> Settings.Progress.NONE;
            case Violation.LIVELOCK ->
                demands == Settings.Progress.NO_DEADLOCK_OR_LIVELOCK ? Settings.Progress.NO_DEADLOCK : demands;
            default -> demands;
        };
        List<String> ignored = SanitizerOptions.kinds().stream()
                .filter(each -> each.equals(kind) || !sanitizer.looksFor().contains(each))
                .toList();
        return Optional.of(new CheckRequest(
                        sources,
                        threads,
                        limits,
                        subject,
                        rounds,
                        fair && !kind.equals(Violation.UNBOUNDED_WAITING),
                        races && !kind.equals(Violation.DATA_RACE),
                        fences,
                        exact,
                        spurious,
                        sanitizer.looksFor().contains(kind) ? SanitizerOptions.ignoring(ignored) : sanitizer,
                        laxer,
                        machine,
                        platform,
                        show))
                .filter(other -> !other.equals(this));
    }

    /** One plain run of the same program, for so many instructions. It must be of no {@link #subject}. */
    public RunRequest asRun(long instructions) {
        return new RunRequest(
                sources,
                instructions,
                OptionalLong.empty(),
                threads,
                machine,
                true,
                SanitizerOptions.NONE,
                Executable.Tier.COMPILED_WHEN_HOT,
                List.of());
    }

    /** What checks litmus tests in place of a program, with the same model and limits. */
    public LitmusRunner litmusRunner() {
        return new LitmusRunner(machine.model(), machine.storeBuffer(), limits);
    }

    private Scenario scenario(Program program) {
        Configuration configuration = machine.configuration(program.spelling(), false, threads.scheduling());
        int cores = machine.cores()
                .orElse(isBare() ? BARE_CORES : platform.equals(Platform.PRIORITIES) ? 1 : configuration.cores());
        Launch launch = threads.launch(program, cores);
        boolean sharesCores = !isBare()
                && (machine.cores().isPresent()
                        || platform.equals(Platform.PRIORITIES)
                        || program.spelling() == Spelling.OSTEP);
        return new Scenario(
                program,
                launch,
                configuration.model(),
                configuration.storeBuffer(),
                sharesCores ? cores : Scenario.A_CORE_EACH,
                subject.map(named -> withFairness(new OptionNames(program).test(named, rounds), launch)),
                races,
                spurious,
                sanitizer,
                platform);
    }

    private boolean isBare() {
        return platform.kind() == Platform.Kind.BARE;
    }

    private PrimitiveTest withFairness(PrimitiveTest test, Launch launch) {
        Primitive primitive = test.primitive();
        return fair
                ? test.withFairnessTo(primitive.acquires().get(0))
                        .withRounds(Math.max(
                                rounds,
                                primitive.roundsToTellFairness(launch.threads().orElse(1))))
                : test;
    }

    private static Optional<Subject> subjectOf(OptionValues options) {
        List<Subject> named = Stream.of(Primitive.values())
                .flatMap(primitive ->
                        options
                                .text(RequestOption.naming(primitive))
                                .map(name -> new Subject(primitive, name))
                                .stream())
                .toList();
        if (named.size() > 1) {
            throw new Refusal("check tries one primitive at a time, so it cannot take both "
                    + named.get(0).option() + " and " + named.get(1).option());
        }
        return named.stream().findFirst().map(SourceSpec::checked);
    }

    private static Platform platformOf(OptionValues options, Optional<Subject> subject) {
        boolean hasPriorities = options.has(RequestOption.PRIORITIES);
        if (subject.isPresent() && (hasPriorities || options.has(RequestOption.BARE))) {
            throw new Refusal((hasPriorities ? "--priorities" : "--bare") + " is for a whole program, and cannot take "
                    + subject.get().option() + "; write a main that calls the routines");
        }
        if (!options.has(RequestOption.BARE)) {
            if (options.has(RequestOption.INTERRUPTS)) {
                throw new Refusal("--interrupts is for --bare; a hosted thread may be preempted any number of times");
            }
            return hasPriorities ? Platform.PRIORITIES : Platform.HOSTED;
        }
        if (hasPriorities) {
            throw new Refusal("--bare has no scheduler, so it cannot take --priorities");
        }
        if (options.has(RequestOption.RACES)) {
            throw new Refusal("--races cannot take --bare, since it does not know a kernel's threads and handlers");
        }
        if (MachineSpec.of(options).cores().orElse(1) > Platform.MAX_CORES) {
            throw new Refusal("check --bare can follow at most " + Platform.MAX_CORES + " cores");
        }
        return Platform.bare((int) options.number(RequestOption.INTERRUPTS, 0, MOST_TICKS, Platform.USUAL_TICKS));
    }

    private static Settings.Progress demandsOf(OptionValues options) {
        if (options.has(RequestOption.ENDLESS)) {
            return Settings.Progress.NO_STUCK_THREAD;
        }
        return options.has(RequestOption.SAFETY)
                ? Settings.Progress.NO_DEADLOCK
                : Settings.Progress.NO_DEADLOCK_OR_LIVELOCK;
    }

    private static BitSet registersOf(List<Variable> variables) {
        BitSet registers = new BitSet();
        for (Variable variable : variables) {
            if (variable instanceof Variable.InRegister named) {
                registers.set(named.register().number());
            }
        }
        return registers;
    }

    private static void requireSearchable(ThreadSpec threads) {
        if (!(threads.scheduling() instanceof Scheduling.ByTimer || threads.scheduling() instanceof Scheduling.Bare)) {
            throw new Refusal("check tries every order, so it cannot take --order or --interrupt");
        }
        if (threads.count().orElse(1) > Scenario.MAX_THREADS) {
            throw new Refusal("check can follow at most " + Scenario.MAX_THREADS + " threads");
        }
    }
}
