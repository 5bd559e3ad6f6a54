package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.check.Counterexample;
import lockstep.check.Verdict;
import lockstep.check.scenario.Primitive;
import lockstep.check.scenario.Subject;
import lockstep.frames.TraceFrames;
import lockstep.link.Program;
import lockstep.memory.MemoryModel;
import lockstep.options.Arguments;
import lockstep.options.MachineOptions;
import lockstep.options.PrimitiveOptions;
import lockstep.options.SourceOptions;
import lockstep.options.ThreadOptions;
import lockstep.page.CheckPage;
import lockstep.report.VerdictReport;
import lockstep.request.CheckRequest;
import lockstep.request.OptionValues;
import lockstep.request.ProgramBuilder;
import lockstep.request.Refusal;
import lockstep.request.RequestOption;
import lockstep.terminal.HostConsole;
import lockstep.terminal.OutputFile;
import lockstep.terminal.SearchMonitor;
import lockstep.terminal.Terminal;
import lockstep.text.PlainText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code lockstep check}. */
@Command(
        name = "check",
        description = "Try every interleaving of a program, a primitive (such as --lock) or .litmus files.",
        footer = {
            "",
            "Examples:",
            "  lockstep check counter.s --threads 2 -D ROUNDS=2 --show count",
            "  lockstep check mine.s --lock mine --threads 3 --fair",
            "  lockstep check mine.s --semaphore mine"
        })
final class CheckCommand implements Action {
    private static final int VIOLATION = 1;
    private static final int INCONCLUSIVE = 3;
    private static final int LONGEST_QUOTED_INPUT = 200;

    private static final Set<String> NOT_FOR_WEAK_CHECK = Set.of("--model", "--json", "--report", "--fences");

    private final Terminal terminal;
    private final List<String> guestArguments;

    @Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Mixin
    private SourceOptions sources = new SourceOptions();

    @Mixin
    private PrimitiveOptions primitive = new PrimitiveOptions();

    @Option(names = "--races", description = "Also report data races.")
    private boolean races;

    @Option(names = "--fences", description = "If it verifies, say which fences and suffixes it could do without.")
    private boolean fences;

    @Option(names = "--safety", description = "Leave out livelock and starvation.")
    private boolean safety;

    @Option(names = "--endless", description = "The program is meant to run for ever, but no thread may be stuck.")
    private boolean endless;

    @Option(
            names = "--interrupts",
            paramLabel = "N",
            description = "With --bare, the timer interrupts of each core (default 2).")
    private @Nullable String interrupts;

    @Option(names = "--priorities", description = "Run only the most urgent threads, and report priority inversion.")
    private boolean priorities;

    @Option(names = "--no-spurious", description = "A wait ends only when something wakes it.")
    private boolean noSpurious;

    @Option(
            names = "--exact",
            description = "Explore the instructions of the library's routines, and not their contracts.")
    private boolean exact;

    @Option(
            names = "--ignore",
            paramLabel = "KIND",
            split = ",",
            description = "Do not look for memory, misuse or uninitialised.")
    private List<String> ignore = new ArrayList<>();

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
        CheckRequest request = request();
        Optional<OutputFile> jsonFile = OutputFile.ifGiven("--json", json, sources.files());
        Optional<OutputFile> page = OutputFile.ifGiven("--report", reportFile, sources.files());
        if (sources.files().stream().anyMatch(LitmusFiles::isLitmus)) {
            if (request.subject().isPresent()
                    || races
                    || fences
                    || json != null
                    || reportFile != null
                    || !show.isEmpty()) {
                throw new Refusal("a litmus test says for itself what to look at, so it cannot take --lock, --races,"
                        + " --fences, --show, --json or --report");
            }
            return new LitmusFiles(terminal, request.litmusRunner()).check(sources.files());
        }
        ProgramBuilder builder = new ProgramBuilder(request.sources(), terminal::tell);
        Program program = request.build(builder);
        request.subject()
                .filter(any -> !sources.files().isEmpty())
                .ifPresent(subject -> warnOfAMistake(program, subject));
        try (HostConsole console = new HostConsole(terminal);
                SearchMonitor monitor = new SearchMonitor(terminal, console)) {
            VerdictReport report = request.checkAndAdvise(
                    program, console, json == null ? CheckRequest.SOME_OUTCOMES : CheckRequest.ALL_OUTCOMES, monitor);
            monitor.clear();
            if (page.isPresent()) {
                // Its frames replay the input that the console holds.
                String frames = TraceFrames.of(report, builder.texts(), console);
                page.get().write(CheckPage.of(titleOf(request), report, frames, this::replayCommand), terminal);
            }
            terminal.tell(report.warnings());
            if (jsonFile.filter(OutputFile::isStandardOutput).isEmpty()) {
                terminal.print(report.textWithAdvice(this::replayCommand, weakCommand()));
            }
            jsonFile.ifPresent(file -> file.write(report.json(), terminal));
            return exitCodeOf(report.verdict());
        }
    }

    CheckRequest request() {
        OptionValues options = machineOptions
                .addTo(threadOptions.addTo(primitive.addTo(sources.addTo(OptionValues.NONE))))
                .with(RequestOption.RACES, races)
                .with(RequestOption.FENCES, fences)
                .with(RequestOption.SAFETY, safety)
                .with(RequestOption.ENDLESS, endless)
                .with(RequestOption.NO_SPURIOUS, noSpurious)
                .with(RequestOption.INTERRUPTS, interrupts)
                .with(RequestOption.PRIORITIES, priorities)
                .with(RequestOption.EXACT, exact)
                .with(RequestOption.IGNORE, ignore)
                .with(RequestOption.MAX_STATES, maxStates)
                .with(RequestOption.SHOW, show);
        return CheckRequest.of(sources.files(), options, guestArguments);
    }

    /** Whether the options name a file, to read or to write. */
    boolean namesFiles() {
        return !sources.files().isEmpty() || json != null || reportFile != null;
    }

    static int exitCodeOf(Verdict verdict) {
        return verdict.isVerified() ? 0 : verdict.counterexample().isPresent() ? VIOLATION : INCONCLUSIVE;
    }

    private void warnOfAMistake(Program program, Subject subject) {
        LockWarnings warnings = new LockWarnings(program, terminal);
        warnings.ifDefinedTwice(subject);
        warnings.ifOnlyInLibrary(subject);
    }

    private static String titleOf(CheckRequest request) {
        return request.subject()
                .map(subject -> "The " + subject.primitive().label() + " '" + subject.name() + "'")
                .orElse(request.sources().title());
    }

    /** The same check under rvwmo, with its report on the terminal alone. */
    private String weakCommand() {
        List<String> words = new ArrayList<>(List.of("lockstep", "check"));
        sources.files().forEach(file -> words.add(file.toString()));
        words.addAll(Arguments.optionsOf(
                requireNonNull(spec).commandLine().getParseResult(),
                option -> !NOT_FOR_WEAK_CHECK.contains(option.longestName())));
        words.addAll(List.of("--model", MemoryModel.RVWMO.label()));
        return commandOf(words);
    }

    private String commandOf(List<String> words) {
        return Stream.of(words, guestArguments.isEmpty() ? List.<String>of() : List.of("--"), guestArguments)
                .flatMap(List::stream)
                .map(PlainText::forShell)
                .collect(Collectors.joining(" "));
    }

    /** The token holds the model, the cores and the threads; the rest decides what the program is. */
    private String replayCommand(Counterexample found) {
        List<String> words = new ArrayList<>(List.of("lockstep", "run"));
        words.addAll(sources.asArguments());
        words.addAll(threadOptions.asArguments());
        found.schedule()
                .subject()
                .filter(subject -> subject.primitive() == Primitive.LOCK)
                .ifPresent(lock -> words.addAll(List.of(lock.option(), lock.name())));
        words.addAll(show.isEmpty() ? List.of() : List.of("--show", String.join(",", show)));
        words.addAll(List.of("--schedule", found.schedule().token()));
        String command = commandOf(words);
        return found.input().map(input -> withInput(command, input)).orElse(command);
    }

    private static String withInput(String command, String input) {
        if (input.isEmpty()) {
            return command + " < /dev/null";
        }
        if (input.length() > LONGEST_QUOTED_INPUT) {
            return command + " < INPUT   # a file with the standard input that check was given";
        }
        StringBuilder format = new StringBuilder();
        for (int i = 0; i < input.length(); i++) {
            char each = input.charAt(i);
            boolean isPlain = each >= ' ' && each <= '~' && "%\\'-".indexOf(each) < 0;
            format.append(
                    isPlain
                            ? String.valueOf(each)
                            : each == '\n' ? "\\n" : String.format(Locale.ROOT, "\\%03o", (int) each));
        }
        return "printf '" + format + "' | " + command;
    }
}
