package lockstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.link.Program;
import lockstep.memory.Memory;
import lockstep.options.MachineOptions;
import lockstep.options.SourceOptions;
import lockstep.options.ThreadOptions;
import lockstep.request.OptionValues;
import lockstep.request.ProgramBuilder;
import lockstep.request.Refusal;
import lockstep.request.ReplayRequest;
import lockstep.request.RequestOption;
import lockstep.request.RunRequest;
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
final class RunCommand implements Action {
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

    @Option(
            names = "--sanitize",
            description = "Stop at a bad pointer, a misused lock or a value that was never written.")
    private boolean sanitize;

    @Option(
            names = "--ignore",
            paramLabel = "KIND",
            split = ",",
            description = "With --sanitize, do not look for memory, misuse or uninitialised.")
    private List<String> ignore = new ArrayList<>();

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
        RunRequest request = request();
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
        ProgramBuilder builder = new ProgramBuilder(request.sources(), terminal::tell);
        if (schedule != null) {
            ReplayRequest replay = ReplayRequest.of(request, schedule, Optional.ofNullable(lock));
            return new ScheduledRun(replay, trace, jsonFile, terminal).perform(replay.build(builder));
        }
        Program program = builder.build();
        try (HostConsole console = new HostConsole(terminal)) {
            RunRequest.Prepared prepared = request.prepare(program, console, Memory.STANDARD_LIMIT);
            new LockWarnings(program, terminal).ifRunAsProgram();
            TimedRun.Outputs outputs = new TimedRun.Outputs(trace, stats, jsonFile, page, traceFile);
            return new TimedRun(prepared, builder, outputs, console, terminal).perform();
        }
    }

    private RunRequest request() {
        OptionValues options = machineOptions
                .addTo(threadOptions.addTo(sources.addTo(OptionValues.NONE)))
                .with(RequestOption.SHOW, show)
                .with(RequestOption.SANITIZE, sanitize)
                .with(RequestOption.IGNORE, ignore)
                .with(RequestOption.MAX_CYCLES, maxCycles)
                .with(RequestOption.MAX_MEMORY, maxMemory)
                .with(RequestOption.FUNCTIONAL, functional)
                .with(RequestOption.INTERPRET, interpret);
        return RunRequest.of(sources.files(), options, guestArguments);
    }
}
