package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import lockstep.options.Arguments;
import lockstep.options.MachineOptions;
import lockstep.options.SourceOptions;
import lockstep.options.ThreadOptions;
import lockstep.request.CheckRequest;
import lockstep.request.OptionValues;
import lockstep.request.Refusal;
import lockstep.request.RunRequest;
import lockstep.session.Session;
import lockstep.session.Setup;
import lockstep.terminal.KeyboardScreen;
import lockstep.terminal.OutputFile;
import lockstep.terminal.ScriptScreen;
import lockstep.terminal.SessionScreen;
import lockstep.terminal.Terminal;
import lockstep.terminal.UnreadableInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Spec;

/** {@code lockstep repl}. It is also the options of a session, which {@code :load} reads anew. */
@Command(
        name = "repl",
        description = "Type assembly, drive the cores by hand, and step backwards.",
        footer = {"", "Examples:", "  lockstep repl counter.s --threads 2", "  lockstep repl < script.txt"})
final class ReplCommand implements Action, Setup {
    private final Terminal terminal;
    private final List<String> guestArguments;

    @Spec
    private CommandLine.Model.@Nullable CommandSpec spec;

    @Mixin
    private SourceOptions sources = new SourceOptions();

    @Mixin
    private ThreadOptions threadOptions = new ThreadOptions();

    @Mixin
    private MachineOptions machineOptions = new MachineOptions();

    /** The options of the command line, which stay in force whatever is loaded. */
    private List<String> lasting = List.of();

    ReplCommand(Terminal terminal, List<String> guestArguments) {
        this.terminal = terminal;
        this.guestArguments = guestArguments;
    }

    @Override
    public int perform() {
        // Options such as --threads belong to the files that they came with.
        Collection<CommandLine.Model.OptionSpec> ofMachine = requireNonNull(
                        requireNonNull(spec).mixins().get("machineOptions"))
                .options();
        lasting = Arguments.optionsOf(parsed(), option -> files().isEmpty() || ofMachine.contains(option));
        try (SessionScreen screen =
                StandardStreams.isKeyboard(terminal) ? new KeyboardScreen(terminal) : new ScriptScreen(terminal)) {
            Session session = new Session(loading(List.of()), screen);
            screen.serve(session);
            session.start(this);
            session.run();
            return 0;
        } catch (UnreadableInputException e) {
            throw new Refusal(e.reason());
        }
    }

    @Override
    public List<Path> files() {
        return sources.files();
    }

    @Override
    public List<String> words() {
        return Stream.of(
                        files().stream().map(Path::toString),
                        options().stream(),
                        guestArguments.isEmpty()
                                ? Stream.<String>empty()
                                : Stream.concat(Stream.of("--"), guestArguments.stream()))
                .flatMap(words -> words)
                .toList();
    }

    @Override
    public Setup loading(List<String> words) {
        Arguments arguments = Arguments.of(words);
        ReplCommand next = new ReplCommand(terminal, arguments.guests());
        next.lasting = lasting;
        return Arguments.fill(next, lasting, arguments.own());
    }

    @Override
    public RunRequest request() {
        OptionValues options = machineOptions.addTo(threadOptions.addTo(sources.addTo(OptionValues.NONE)));
        return RunRequest.of(files(), options, guestArguments);
    }

    @Override
    public CheckRequest checking(List<String> words) {
        CheckCommand check = Arguments.fill(new CheckCommand(terminal, guestArguments), options(), words);
        if (check.namesFiles()) {
            throw new Refusal(":check looks at what is loaded and writes no file, so it takes neither");
        }
        return check.request();
    }

    @Override
    public void save(String file, String text) {
        OutputFile.forSource(":save", file, files()).write(text, terminal);
    }

    private List<String> options() {
        return Arguments.optionsOf(parsed(), option -> true);
    }

    private CommandLine.ParseResult parsed() {
        return requireNonNull(spec).commandLine().getParseResult();
    }
}
