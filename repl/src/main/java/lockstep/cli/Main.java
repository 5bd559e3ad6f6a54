package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lockstep.options.Arguments;
import lockstep.options.UsageErrors;
import lockstep.request.Refusal;
import lockstep.source.FileErrors;
import lockstep.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code lockstep} command. */
@Command(
        name = "lockstep",
        description = "Runs assembly programs on a simulated multi-core computer.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        versionProvider = Installation.class,
        footer = {
            "",
            "Examples:",
            "  lockstep                      start the REPL",
            "  lockstep examples mine        copy the examples to a folder",
            "  lockstep run --help           explain a command"
        })
public final class Main {
    static final int BAD_USAGE = 2;

    private static final int INTERNAL_ERROR = 70;
    private static final int BROKEN_PIPE = 141;

    private Main() {}

    public static void main(String[] arguments) {
        // No option is a date, so picocli need not load the classes for those.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.exit(run(List.of(arguments), StandardStreams.terminal()));
    }

    /** Carries out a command line, and returns its exit code. */
    public static int run(List<String> arguments, Terminal terminal) {
        try {
            return dispatch(arguments, terminal);
        } catch (UncheckedIOException e) {
            return cannotWrite(terminal, requireNonNull(e.getCause()));
        }
    }

    private static int cannotWrite(Terminal terminal, IOException cause) {
        // Whoever was reading has gone, as 'head' does, so there is nobody to tell.
        if (FileErrors.reason(cause).contains("pipe")) {
            return BROKEN_PIPE;
        }
        try {
            return refuse(terminal, "cannot write the output: " + FileErrors.reason(cause));
        } catch (UncheckedIOException e) {
            return BAD_USAGE;
        }
    }

    private static int dispatch(List<String> arguments, Terminal terminal) {
        Arguments parts = Arguments.of(arguments.isEmpty() ? List.of("repl") : arguments);
        List<String> own = parts.own();
        CommandLine line = lineFor(own.isEmpty() ? "" : own.get(0), terminal, parts.guests());
        try {
            CommandLine.ParseResult parsed = line.parseArgs(own.toArray(new String[0]));
            if (CommandLine.printHelpIfRequested(parsed)) {
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                terminal.tell(line.getUsageMessage());
                return BAD_USAGE;
            }
            return ((Action) parsed.subcommand().commandSpec().userObject()).perform();
        } catch (CommandLine.ParameterException e) {
            return refuse(terminal, UsageErrors.explain(e));
        } catch (Refusal e) {
            return refuse(terminal, e.reason());
        } catch (OutOfMemoryError e) {
            terminal.tell("lockstep: error: out of memory; Java can be given more, as in JAVA_TOOL_OPTIONS=-Xmx4g\n");
            return INTERNAL_ERROR;
        } catch (UncheckedIOException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            String place = e.getStackTrace().length == 0
                    ? ""
                    : " in " + e.getStackTrace()[0].getFileName() + ":" + e.getStackTrace()[0].getLineNumber();
            terminal.tell("lockstep: internal error" + place + ": " + e.getMessage()
                    + "\nThis is a bug in Lockstep; please report it, with your files.\n");
            return INTERNAL_ERROR;
        }
    }

    /** Reading a command's annotations takes a while, so if a word names a command, that is the only one added. */
    private static CommandLine lineFor(String word, Terminal terminal, List<String> guests) {
        Map<String, Supplier<Action>> commands = new LinkedHashMap<>();
        commands.put("run", () -> new RunCommand(terminal, guests));
        commands.put("check", () -> new CheckCommand(terminal, guests));
        commands.put("compare", () -> new CompareCommand(terminal));
        commands.put("grade", () -> new GradeCommand(terminal));
        commands.put("repl", () -> new ReplCommand(terminal, guests));
        commands.put("asm", () -> new AsmCommand(terminal));
        commands.put("examples", () -> new ExamplesCommand(terminal));
        commands.put("completion", () -> new CompletionCommand(terminal, () -> lineFor("", terminal, guests)));
        CommandLine line = new CommandLine(new Main());
        commands.forEach((name, command) -> {
            if (name.equals(word) || !commands.containsKey(word)) {
                line.addSubcommand(command.get());
            }
        });
        return Arguments.configure(line).setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8));
    }

    private static int refuse(Terminal terminal, String reason) {
        if (!reason.isEmpty()) {
            terminal.tell("lockstep: error: " + reason + "\n");
        }
        return BAD_USAGE;
    }
}
