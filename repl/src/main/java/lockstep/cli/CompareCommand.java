package lockstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import lockstep.assignment.Examiner;
import lockstep.check.LockTest;
import lockstep.compare.Contest;
import lockstep.compare.Score;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.machine.Configuration;
import lockstep.memory.Memory;
import lockstep.options.MachineOptions;
import lockstep.options.SourceOptions;
import lockstep.page.ComparePage;
import lockstep.report.ComparisonReport;
import lockstep.request.Numbers;
import lockstep.request.OptionNames;
import lockstep.request.Refusal;
import lockstep.source.SourceFile;
import lockstep.terminal.OutputFile;
import lockstep.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lockstep compare}. */
@Command(
        name = "compare",
        description = "Measure locks side by side, over numbers of cores.",
        footer = {
            "",
            "Examples:",
            "  lockstep compare --lock tas,mcs --cores 2,8,32",
            "  lockstep compare mine.s --report locks.html"
        })
final class CompareCommand implements Action, Testable {
    private static final int MOST_THREADS = 128;
    private static final int LONGEST_SECTION = 1_000_000;

    private final Terminal terminal;

    @Mixin
    private SourceOptions sources = new SourceOptions();

    @Option(
            names = "--lock",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Locks of the library or the files (default tas,ttas,ticket,mcs,futex, and those in the files).")
    private List<String> locks = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Threads (default: one for each core).")
    private @Nullable String threads;

    @Option(
            names = "--critical",
            paramLabel = "CYCLES",
            description = "How long the lock is held each time (default 100).")
    private String critical = "100";

    @Option(
            names = "--think",
            paramLabel = "CYCLES",
            description = "How long a thread works between turns (default 100).")
    private String think = "100";

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the table as CSV; - is standard output.")
    private @Nullable Path csv;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page with charts.")
    private @Nullable Path reportFile;

    @Mixin
    private MachineOptions machineOptions = new MachineOptions();

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int perform() {
        Plan plan = plan();
        Optional<OutputFile> csvFile = OutputFile.ifGiven("--csv", csv, sources.files());
        Optional<OutputFile> page = OutputFile.ifGiven("--report", reportFile, sources.files());
        List<Contest> contests = new ArrayList<>();
        for (String name : lockNames()) {
            Program program = sources.build(terminal, Optional.of(name), List.of(Contest.driver()));
            new LockWarnings(program, terminal).ifDefinedTwice(name);
            contests.addAll(plan.contestsOf(program, name));
        }
        ComparisonReport report = new ComparisonReport(contests.parallelStream()
                .map(contest -> contest.run(Memory.STANDARD_LIMIT))
                .toList());
        if (csvFile.filter(OutputFile::isStandardOutput).isEmpty()) {
            terminal.print(report.text());
        }
        page.ifPresent(file -> file.write(ComparePage.of(report), terminal));
        csvFile.ifPresent(file -> file.write(report.csv(), terminal));
        return 0;
    }

    private Set<String> lockNames() {
        Set<String> names =
                new LinkedHashSet<>(locks.isEmpty() ? List.of("tas", "ttas", "ticket", "mcs", "futex") : locks);
        if (locks.isEmpty() && !sources.files().isEmpty()) {
            Symbols symbols = sources.build(terminal, Optional.empty()).symbols();
            symbols.names().stream()
                    .filter(name -> name.endsWith("_acquire")
                            && !symbols.named(name).orElseThrow().inLibrary())
                    .forEach(name -> names.add(name.replaceFirst("_acquire$", "")));
        }
        return names;
    }

    @Override
    public SourceOptions sources() {
        return sources;
    }

    @Override
    public Optional<String> lock() {
        if (locks.size() != 1) {
            throw new Refusal("--lock must name one lock, as in lock = \"my\"");
        }
        SourceOptions.checkLockName(locks.get(0));
        return Optional.of(locks.get(0));
    }

    @Override
    public List<SourceFile> harness() {
        return List.of(LockTest.harness(locks.get(0)), Contest.driver());
    }

    @Override
    public void validate(Program any) {
        lock();
        plan();
    }

    @Override
    public Examiner.Observation observe(Program program, Examiner.Setting setting) {
        List<Score> scores = plan().contestsOf(program, locks.get(0)).stream()
                .map(contest -> contest.run(setting.mostMemory()))
                .toList();
        return new Examiner.Compared(scores, new ComparisonReport(scores).table());
    }

    /** Reads and checks the options. */
    private Plan plan() {
        List<Configuration> machines = machineOptions.configurations("1,2,4,8,16,32");
        long held = Numbers.between("--critical", critical, 0, LONGEST_SECTION);
        long away = Numbers.between("--think", think, 0, LONGEST_SECTION);
        OptionalInt count = threads == null
                ? OptionalInt.empty()
                : OptionalInt.of((int) Numbers.between("--threads", threads, 1, MOST_THREADS));
        return new Plan(machines, count, held, away);
    }

    /** {@code threads} is absent for one thread on each core. */
    private record Plan(List<Configuration> machines, OptionalInt threads, long critical, long think) {
        List<Contest> contestsOf(Program program, String name) {
            LockTest lock = new OptionNames(program).lock(name, 0, false);
            return machines.stream()
                    .map(machine ->
                            new Contest(program, lock, machine, threads.orElse(machine.cores()), critical, think))
                    .toList();
        }
    }
}
