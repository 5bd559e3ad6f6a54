package lockstep.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lockstep.check.scenario.Subject;
import lockstep.options.MachineOptions;
import lockstep.options.SourceOptions;
import lockstep.page.ComparePage;
import lockstep.report.ComparisonReport;
import lockstep.request.CompareRequest;
import lockstep.request.OptionValues;
import lockstep.request.ProgramBuilder;
import lockstep.request.RequestOption;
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
final class CompareCommand implements Action {
    private static final int LOCK_FAILED = 1;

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
    private @Nullable String critical;

    @Option(
            names = "--think",
            paramLabel = "CYCLES",
            description = "How long a thread works between turns (default 100).")
    private @Nullable String think;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the table as CSV; - is standard output.")
    private @Nullable Path csv;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page with charts.")
    private @Nullable Path reportFile;

    @Option(names = "--strict", description = "Exit with 1 if a lock fails.")
    private boolean strict;

    @Mixin
    private MachineOptions machineOptions = new MachineOptions();

    CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int perform() {
        CompareRequest request = request();
        Optional<OutputFile> csvFile = OutputFile.ifGiven("--csv", csv, sources.files());
        Optional<OutputFile> page = OutputFile.ifGiven("--report", reportFile, sources.files());
        ComparisonReport report = request.compareAll(
                new ProgramBuilder(request.sources(), terminal::tell),
                (program, lock) -> new LockWarnings(program, terminal).ifDefinedTwice(Subject.lock(lock)));
        if (csvFile.filter(OutputFile::isStandardOutput).isEmpty()) {
            terminal.print(report.text());
        }
        page.ifPresent(file -> file.write(ComparePage.of(report), terminal));
        csvFile.ifPresent(file -> file.write(report.csv(), terminal));
        return strict && report.hasFailure() ? LOCK_FAILED : 0;
    }

    private CompareRequest request() {
        OptionValues options = machineOptions
                .addTo(sources.addTo(OptionValues.NONE))
                .with(RequestOption.LOCKS, locks)
                .with(RequestOption.THREADS, threads)
                .with(RequestOption.CRITICAL, critical)
                .with(RequestOption.THINK, think);
        return CompareRequest.of(sources.files(), options);
    }
}
