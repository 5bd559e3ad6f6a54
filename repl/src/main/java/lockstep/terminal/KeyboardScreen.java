package lockstep.terminal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import lockstep.request.Refusal;
import lockstep.session.Session;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** A session with a person: line editing, completion, colours, history and Ctrl-C. */
public final class KeyboardScreen extends SessionScreen {
    private static final int HISTORY_LINES = 2000;

    private final org.jline.terminal.Terminal device;
    private final AtomicBoolean interrupted = new AtomicBoolean();
    private @Nullable Session session;
    private @Nullable LineReader reader;

    public KeyboardScreen(Terminal terminal) {
        super(terminal);
        try {
            this.device = TerminalBuilder.builder()
                    .system(true)
                    .dumb(true)
                    .graphemeCluster(false)
                    .build();
        } catch (IOException e) {
            throw new Refusal("cannot use the terminal: " + e.getMessage());
        }
        device.handle(Signal.INT, signal -> interrupted.set(true));
    }

    @Override
    public void serve(Session served) {
        LineEditing editing = new LineEditing(
                served.vocabulary(),
                System.getenv().getOrDefault("NO_COLOR", "").isEmpty());
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(device)
                .parser(editing)
                .completer(editing)
                .highlighter(editing)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
                .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
                .option(LineReader.Option.INSERT_TAB, false)
                .variable(LineReader.HISTORY_SIZE, HISTORY_LINES)
                .variable(LineReader.HISTORY_FILE_SIZE, HISTORY_LINES)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P ");
        LineEditing.plainStyles().forEach(builder::variable);
        historyFile().ifPresent(file -> builder.variable(LineReader.HISTORY_FILE, file));
        session = served;
        reader = builder.build();
    }

    @Override
    public Optional<String> read(String prompt) {
        finishLine();
        interrupted.set(false);
        try {
            return Optional.of(requireNonNull(reader).readLine(prompt));
        } catch (UserInterruptException e) {
            interrupted.set(true);
            requireNonNull(session).abandonSnippet();
            return Optional.of("");
        } catch (EndOfFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public boolean isInteractive() {
        return true;
    }

    @Override
    public boolean takeInterrupt() {
        boolean wasPressed = interrupted.getAndSet(false);
        // The terminal has echoed ^C.
        echo(false, wasPressed ? "\n" : "");
        return wasPressed;
    }

    @Override
    public void close() {
        try {
            device.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Where the XDG convention keeps such things. If that cannot be written, history lasts only for the session. */
    private static Optional<Path> historyFile() {
        String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        try {
            Path folder = Files.createDirectories(
                    (state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state)).resolve("lockstep"));
            return Optional.of(folder.resolve("history"))
                    .filter(file -> Files.isWritable(Files.exists(file) ? file : folder));
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
