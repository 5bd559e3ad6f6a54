package lockstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import lockstep.assignment.Examiner;
import lockstep.check.Checker;
import lockstep.check.Question;
import lockstep.check.Schedule;
import lockstep.check.Verdict;
import lockstep.frames.Sources;
import lockstep.frames.TraceFrames;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Configuration;
import lockstep.machine.Scheduling;
import lockstep.object.Spelling;
import lockstep.options.MachineOptions;
import lockstep.options.SourceOptions;
import lockstep.options.ThreadOptions;
import lockstep.page.CheckPage;
import lockstep.report.Variable;
import lockstep.report.VerdictReport;
import lockstep.request.Numbers;
import lockstep.request.OptionNames;
import lockstep.request.Refusal;
import lockstep.terminal.HostConsole;
import lockstep.terminal.OutputFile;
import lockstep.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lockstep check}. */
@Command(
        name = "check",
        description = "Try every interleaving of a program, a lock (--lock) or .litmus files.",
        footer = {
            "",
            "Examples:",
            "  lockstep check counter.s --threads 2 -D ROUNDS=2 --show count",
            "  lockstep check mine.s --lock mine --threads 3 --fair"
        })
final class CheckCommand implements Action, Testable {
    private static final int VIOLATION = 1;
    private static final int INCONCLUSIVE = 3;

    private static final int LOCK_THREADS = 2;
    private static final int LOCK_ROUNDS = 2;
    private static final int MOST_ROUNDS = 1000;
    private static final int MOST_STATES = 100_000_000;

    private final Terminal terminal;
    private final List<String> guestArguments;

    @Mixin
    private SourceOptions sources = new SourceOptions();

    @Option(
            names = "--lock",
            paramLabel = "NAME",
            description = "Check the lock made of NAME_acquire and NAME_release.")
    private @Nullable String lock;

    @Option(names = "--rounds", paramLabel = "N", description = "Each thread takes the lock 0 to N times (default 2).")
    private @Nullable String rounds;

    @Option(names = "--fair", description = "The lock must also bound waiting.")
    private boolean fair;

    @Option(names = "--races", description = "Also report data races.")
    private boolean races;

    @Option(names = "--max-states", paramLabel = "N", description = "Give up after N states (default 2000000).")
    private @Nullable String maxStates;

    @Option(
            names = "--show",
            paramLabel = "NAME",
            split = ",",
            description = "Tell outcomes apart by these values too.")
    private List<String> show = new ArrayList<>();

    @Option(names = "--json", paramLabel = "FILE", description = "Write the result as JSON; - is standard output.")
    private @Nullable Path json;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page that plays the counterexample.")
    private @Nullable Path reportFile;

    @Mixin
    private ThreadOptions threadOptions = new ThreadOptions();

    @Mixin
    private MachineOptions machineOptions = new MachineOptions();

    CheckCommand(Terminal terminal, List<String> guestArguments) {
        this.terminal = terminal;
        this.guestArguments = guestArguments;
    }

    @Override
    public int perform() {
        Checker.Limits limits = limits();
        Optional<OutputFile> jsonFile = OutputFile.ifGiven("--json", json, sources.files());
        Optional<OutputFile> page = OutputFile.ifGiven("--report", reportFile, sources.files());
        if (sources.files().stream().anyMatch(LitmusFiles::isLitmus)) {
            if (lock != null || races || json != null || reportFile != null || !show.isEmpty()) {
                throw new Refusal("a litmus test says for itself what to look at, so it cannot take --lock, --races,"
                        + " --show, --json or --report");
            }
            return new LitmusFiles(
                            terminal,
                            machineOptions.configuration(Spelling.X86, false, threadOptions.scheduling()),
                            limits)
                    .check(sources.files());
        }
        Program program = sources.build(terminal, lock());
        warnOfAMistakenLock(program);
        VerdictReport report = examineWithProgress(program, page);
        if (jsonFile.filter(OutputFile::isStandardOutput).isEmpty()) {
            terminal.print(report.textWithAdvice(this::replayCommand));
        }
        jsonFile.ifPresent(file -> file.write(report.json(), terminal));
        return exitCodeOf(report.verdict());
    }

    @Override
    public Optional<String> lock() {
        Optional<String> name = Optional.ofNullable(lock);
        name.ifPresent(SourceOptions::checkLockName);
        return name;
    }

    /** Whether the options name no file, to read or to write. */
    boolean asksOnlyAQuestion() {
        return sources.files().isEmpty() && json == null && reportFile == null;
    }

    /** Checks a program that has been linked with the harness of any {@link #lock}. */
    VerdictReport examine(Program program, Console input, IntConsumer progress) {
        Checker.Limits limits = limits();
        Configuration configuration =
                machineOptions.configuration(program.spelling(), false, threadOptions.scheduling());
        Question question = question(program, configuration);
        List<Variable> variables = new OptionNames(program).variables(show);
        BitSet shown = new BitSet();
        for (Variable variable : variables) {
            if (variable instanceof Variable.InRegister register) {
                shown.set(register.register().number());
            }
        }
        Checker.Settings settings = new Checker.Settings(
                limits,
                true,
                true,
                configuration.seed(),
                input,
                shown,
                state -> Variable.valuesOf(variables, state),
                progress);
        return new VerdictReport(question, Checker.check(question, settings), variables);
    }

    static int exitCodeOf(Verdict verdict) {
        return verdict.isVerified() ? 0 : verdict.counterexample().isPresent() ? VIOLATION : INCONCLUSIVE;
    }

    private void warnOfAMistakenLock(Program program) {
        LockWarnings warnings = new LockWarnings(program, terminal);
        if (lock == null) {
            warnings.ifRunAsProgram();
        } else if (!sources.files().isEmpty()) {
            warnings.ifDefinedTwice(lock);
            warnings.ifOnlyInLibrary(lock);
        }
    }

    private Question question(Program program, Configuration configuration) {
        Launch launch = threadOptions.launch(
                program,
                configuration,
                guestArguments,
                lock == null ? OptionalInt.empty() : OptionalInt.of(LOCK_THREADS));
        int threads = launch.threads().orElse(1);
        int asked = rounds();
        // One thread must be able to take the lock, and then overtake a waiter once too often.
        int enough = fair ? Math.max(asked, threads + 1) : asked;
        boolean sharesCores = machineOptions.givesCores() || program.spelling() == Spelling.OSTEP;
        return new Question(
                program,
                launch,
                configuration.model(),
                configuration.storeBuffer(),
                sharesCores ? configuration.cores() : Question.A_CORE_EACH,
                Optional.ofNullable(lock).map(name -> new OptionNames(program).lock(name, enough, fair)),
                races);
    }

    private VerdictReport examineWithProgress(Program program, Optional<OutputFile> page) {
        boolean showsProgress = terminal.isInteractive();
        try (HostConsole console = new HostConsole(terminal)) {
            VerdictReport report = examine(
                    program, console, states -> terminal.tell(showsProgress ? "\r" + states + " states..." : ""));
            String title = lock == null ? sources.title() : "The lock '" + lock + "'";
            page.ifPresent(file -> file.write(
                    CheckPage.of(title, report, TraceFrames.of(report, sources.texts(), console), this::replayCommand),
                    terminal));
            return report;
        } finally {
            terminal.tell(showsProgress ? "\r\u001b[K" : "");
        }
    }

    /** The limits of the search, once the options are known to suit one. */
    private Checker.Limits limits() {
        Scheduling scheduling = threadOptions.scheduling();
        if (!(scheduling instanceof Scheduling.ByTimer)) {
            throw new Refusal(
                    scheduling instanceof Scheduling.Bare
                            ? "check takes only hosted programs, and not --bare; run those over many seeds"
                            : "check tries every order, so it cannot take --order or --interrupt");
        }
        if (threadOptions.threadCount().orElse(1) > Question.MAX_THREADS) {
            throw new Refusal("check can follow at most " + Question.MAX_THREADS + " threads");
        }
        if (lock == null && (fair || rounds != null)) {
            throw new Refusal("--fair and --rounds are for a lock; name it with --lock");
        }
        return Checker.Limits.of(
                maxStates == null
                        ? Checker.Limits.STANDARD_STATES
                        : (int) Numbers.between("--max-states", maxStates, 1, MOST_STATES));
    }

    /** The token holds the model, the cores and the threads; the rest decides what the program is. */
    private String replayCommand(Schedule schedule) {
        List<String> words = new ArrayList<>(List.of("lockstep", "run"));
        words.addAll(sources.asArguments());
        words.addAll(threadOptions.asArguments());
        words.addAll(lock == null ? List.of() : List.of("--lock", lock));
        words.addAll(show.isEmpty() ? List.of() : List.of("--show", String.join(",", show)));
        words.addAll(List.of("--schedule", schedule.token()));
        words.addAll(guestArguments.isEmpty() ? List.of() : List.of("--"));
        words.addAll(guestArguments);
        return words.stream().map(CheckCommand::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    @Override
    public SourceOptions sources() {
        return sources;
    }

    @Override
    public void validate(Program any) {
        limits();
        rounds();
        lock();
        machineOptions.configuration(any.spelling(), false, threadOptions.scheduling());
    }

    @Override
    public Examiner.Observation observe(Program program, Examiner.Setting setting) {
        VerdictReport report = examine(program, setting.console(), states -> {});
        return new Examiner.Checked(
                report.verdict(),
                report.text(),
                TraceFrames.of(report, new Sources(setting.shown()), setting.console()));
    }

    private int rounds() {
        return rounds == null ? LOCK_ROUNDS : (int) Numbers.between("--rounds", rounds, 1, MOST_ROUNDS);
    }
}
