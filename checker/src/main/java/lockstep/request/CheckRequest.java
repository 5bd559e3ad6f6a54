package lockstep.request;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import lockstep.check.Checker;
import lockstep.check.scenario.Limits;
import lockstep.check.scenario.Scenario;
import lockstep.check.search.Settings;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.litmus.LitmusRunner;
import lockstep.machine.core.Configuration;
import lockstep.machine.core.Scheduling;
import lockstep.object.Spelling;
import lockstep.report.Variable;
import lockstep.report.VerdictReport;

/**
 * Try every interleaving of a program, or of the calls to a lock.
 *
 * @param rounds each thread takes the lock up to so many times
 * @param fair whether the lock must also bound waiting
 * @param races whether a data race is a violation
 * @param show the variables, registers and addresses whose final values tell outcomes apart
 */
public record CheckRequest(
        SourceSpec sources,
        ThreadSpec threads,
        Limits limits,
        Optional<String> lock,
        int rounds,
        boolean fair,
        boolean races,
        MachineSpec machine,
        List<String> show)
        implements Request {
    /** How many outputs to look for: enough for a person or a test, or as many as a file can sensibly list. */
    public static final int SOME_OUTCOMES = 1000;

    public static final int ALL_OUTCOMES = 200_000;

    private static final int LOCK_THREADS = 2;
    private static final int LOCK_ROUNDS = 2;
    private static final int MOST_ROUNDS = 1000;
    private static final int MOST_STATES = 100_000_000;

    /** Reads the options, or throws a {@link Refusal}. {@code arguments} go to the program's {@code main}. */
    public static CheckRequest of(List<Path> files, OptionValues options, List<String> arguments) {
        SourceSpec sources = SourceSpec.of(files, options);
        ThreadSpec threads = ThreadSpec.of(options, arguments);
        requireSearchable(threads);
        Optional<String> lock = options.text(RequestOption.LOCK);
        if (lock.isEmpty() && (options.has(RequestOption.FAIR) || options.has(RequestOption.ROUNDS))) {
            throw new Refusal("--fair and --rounds are for a lock; name it with --lock");
        }
        int states = options.count(RequestOption.MAX_STATES, MOST_STATES).orElse(Limits.STANDARD_STATES);
        int rounds = options.count(RequestOption.ROUNDS, MOST_ROUNDS).orElse(LOCK_ROUNDS);
        lock.ifPresent(SourceSpec::checkLockName);
        return new CheckRequest(
                sources,
                lock.isPresent() ? threads.orCount(LOCK_THREADS) : threads,
                Limits.of(states),
                lock,
                rounds,
                options.has(RequestOption.FAIR),
                options.has(RequestOption.RACES),
                MachineSpec.of(options),
                options.list(RequestOption.SHOW));
    }

    @Override
    public long seed() {
        return machine.seed();
    }

    @Override
    public List<String> locks() {
        return lock.stream().toList();
    }

    /** Builds the program, with the harness of the lock if there is one. */
    public Program build(ProgramBuilder builder) {
        return builder.build(lock.isPresent() ? harnessOf(lock.get()) : List.of());
    }

    /**
     * Checks a program that has been linked with the harness of any {@link #lock}.
     *
     * @param mostOutcomes {@link #SOME_OUTCOMES} or {@link #ALL_OUTCOMES}
     * @param progress hears the number of states now and then, and may throw to end the search
     * @throws Refusal if the request does not suit the program
     */
    public VerdictReport check(Program program, Console input, int mostOutcomes, IntConsumer progress) {
        Optional<LooseRoutines> loose = lock.isPresent()
                ? Optional.empty()
                : LooseRoutines.of(program, threads.count().isPresent());
        if (loose.isPresent()) {
            throw new Refusal(loose.get().complaint());
        }
        Scenario scenario = scenario(program);
        List<Variable> variables = new OptionNames(program).variables(show);
        Settings settings = new Settings(
                limits,
                true,
                true,
                seed(),
                input,
                registersOf(variables),
                state -> Variable.valuesOf(variables, state),
                mostOutcomes,
                progress);
        return new VerdictReport(scenario, Checker.check(scenario, settings), variables);
    }

    /** What checks litmus tests in place of a program, with the same model and limits. */
    public LitmusRunner litmusRunner() {
        Configuration configuration = machine.configuration();
        return new LitmusRunner(configuration.model(), configuration.storeBuffer(), limits);
    }

    private Scenario scenario(Program program) {
        Configuration configuration = machine.configuration(program.spelling(), false, threads.scheduling());
        Launch launch = threads.launch(program, configuration.cores());
        // One thread must be able to take the lock, and then overtake a waiter once too often.
        int enough = fair ? Math.max(rounds, launch.threads().orElse(1) + 1) : rounds;
        boolean sharesCores = machine.cores().isPresent() || program.spelling() == Spelling.OSTEP;
        return new Scenario(
                program,
                launch,
                configuration.model(),
                configuration.storeBuffer(),
                sharesCores ? configuration.cores() : Scenario.A_CORE_EACH,
                lock.map(name -> new OptionNames(program).lock(name, enough, fair)),
                races);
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
        if (threads.scheduling() instanceof Scheduling.Bare) {
            throw new Refusal("check takes only hosted programs, and not --bare; run those over many seeds");
        }
        if (!(threads.scheduling() instanceof Scheduling.ByTimer)) {
            throw new Refusal("check tries every order, so it cannot take --order or --interrupt");
        }
        if (threads.count().orElse(1) > Scenario.MAX_THREADS) {
            throw new Refusal("check can follow at most " + Scenario.MAX_THREADS + " threads");
        }
    }
}
