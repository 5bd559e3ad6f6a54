package lockstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.assignment.Examiner;
import lockstep.cpu.Executable;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Configuration;
import lockstep.machine.Machine;
import lockstep.machine.Observer;
import lockstep.machine.RunResult;
import lockstep.machine.Scheduling;
import lockstep.memory.Memory;
import lockstep.options.MachineOptions;
import lockstep.options.SourceOptions;
import lockstep.options.ThreadOptions;
import lockstep.report.EndingText;
import lockstep.report.Variable;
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

/** {@code lockstep run}. */
@Command(
        name = "run",
        description = "Run a program. Arguments after -- go to its main.",
        footer = {
            "",
            "Examples:",
            "  lockstep run counter.s --threads 2 --show count --trace",
            "  lockstep run program.s --cores 8 --stats --report run.html"
        })
final class RunCommand implements Action, Testable {
    private static final long MOST_CYCLES = 1L << 62;

    private final Terminal terminal;
    private final List<String> guestArguments;

    @Mixin
    private SourceOptions sources = new SourceOptions();

    @Mixin
    private ThreadOptions threadOptions = new ThreadOptions();

    @Option(
            names = "--show",
            paramLabel = "NAME",
            split = ",",
            description = "Report the final values of variables, registers or addresses.")
    private List<String> show = new ArrayList<>();

    @Option(names = "--stats", description = "Report what each core did.")
    private boolean stats;

    @Option(names = "--trace", description = "Report every instruction, in a column for each thread.")
    private boolean trace;

    @Option(names = "--json", paramLabel = "FILE", description = "Write the result as JSON; - is standard output.")
    private @Nullable Path json;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Write a page with a timeline, and what each line cost.")
    private @Nullable Path reportFile;

    @Option(
            names = "--perfetto",
            paramLabel = "FILE.json",
            description = "Write a trace in Chrome's format, for ui.perfetto.dev.")
    private @Nullable Path perfetto;

    @Option(names = "--max-cycles", paramLabel = "N", description = "Stop after N cycles, with exit code 124.")
    private @Nullable String maxCycles;

    @Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            description = "How much memory the program may touch (default 320M).")
    private @Nullable String maxMemory;

    @Option(names = "--functional", description = "No caches and no waiting: one cycle for each instruction.")
    private boolean functional;

    @Option(names = "--interpret", description = "Do not compile hot code for the JVM. The results are the same.")
    private boolean interpret;

    @Option(names = "--schedule", paramLabel = "TOKEN", description = "Replay an interleaving that check found.")
    private @Nullable String schedule;

    @Option(names = "--lock", paramLabel = "NAME", description = "The lock that the schedule is for.")
    private @Nullable String lock;

    @Mixin
    private MachineOptions machineOptions = new MachineOptions();

    RunCommand(Terminal terminal, List<String> guestArguments) {
        this.terminal = terminal;
        this.guestArguments = guestArguments;
    }

    @Override
    public int perform() {
        Scheduling scheduling = threadOptions.scheduling();
        long limit = limit();
        Optional<OutputFile> jsonFile = OutputFile.ifGiven("--json", json, sources.files());
        Optional<OutputFile> page = OutputFile.ifGiven("--report", reportFile, sources.files());
        if (lock != null && schedule == null) {
            throw new Refusal("run takes --lock only to replay a --schedule; did you mean 'lockstep check'?");
        }
        Optional<OutputFile> traceFile = OutputFile.ifGiven("--perfetto", perfetto, sources.files());
        if (schedule != null && (stats || page.isPresent() || traceFile.isPresent())) {
            throw new Refusal(
                    "a schedule has no caches or clocks to count or draw; 'lockstep check --report' plays it");
        }
        Optional<ScheduledRun> replay = Optional.ofNullable(schedule).map(token -> new ScheduledRun(token, lock));
        Program program = sources.build(terminal, replay.flatMap(ScheduledRun::lock));
        Configuration configuration = machineOptions.configuration(program.spelling(), functional, scheduling);
        Launch launch = threadOptions.launch(program, configuration, guestArguments, OptionalInt.empty());
        List<Variable> variables = new OptionNames(program).variables(show);
        if (replay.isPresent()) {
            return replay.get().perform(program, launch, variables, trace, jsonFile, terminal);
        }
        new LockWarnings(program, terminal).ifRunAsProgram();
        Executable.Tier tier = interpret ? Executable.Tier.INTERPRETED : Executable.Tier.COMPILED_WHEN_HOT;
        try (HostConsole console = new HostConsole(terminal)) {
            Machine machine =
                    new Machine(program, configuration, console, tier).within(memoryLimit(Memory.STANDARD_LIMIT));
            TimedRun.Outputs outputs = new TimedRun.Outputs(variables, trace, stats, jsonFile, page, traceFile);
            return new TimedRun(machine, sources, outputs, console, terminal).perform(launch, limit);
        }
    }

    @Override
    public SourceOptions sources() {
        return sources;
    }

    @Override
    public Optional<String> lock() {
        return Optional.empty();
    }

    @Override
    public void validate(Program any) {
        limit();
        memoryLimit(0);
        threadOptions.validate();
        machineOptions.configuration(any.spelling(), functional, threadOptions.scheduling());
    }

    @Override
    public Examiner.Observation observe(Program program, Examiner.Setting setting) {
        Configuration configuration =
                machineOptions.configuration(program.spelling(), functional, threadOptions.scheduling());
        Launch launch = threadOptions.launch(program, configuration, guestArguments, OptionalInt.empty());
        List<Variable> variables = new OptionNames(program).variables(show);
        Machine machine = new Machine(program, configuration, setting.console(), Executable.Tier.COMPILED_WHEN_HOT)
                .within(memoryLimit(setting.mostMemory()));
        RunResult result = machine.run(launch, limit(), Observer.NONE);
        return new Examiner.Ran(
                result.ending(),
                result.cycles(),
                Variable.valuesOf(variables, machine),
                new EndingText(program).of(result.ending(), result.cycles()));
    }

    private long limit() {
        return maxCycles == null ? MOST_CYCLES : Numbers.between("--max-cycles", maxCycles, 1, MOST_CYCLES);
    }

    private long memoryLimit(long usual) {
        if (maxMemory == null) {
            return usual;
        }
        long bytes = Numbers.bytes("--max-memory", maxMemory);
        if (bytes < 1 << 20) {
            throw new Refusal("--max-memory must be at least 1M; write a size such as 512M");
        }
        return bytes;
    }
}
