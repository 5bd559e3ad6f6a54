package lockstep.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import lockstep.source.FileErrors;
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

    private static final List<String> COMMANDS =
            List.of("run", "check", "compare", "grade", "repl", "asm", "examples", "completion");

    private Main() {}

    public static void main(String[] arguments) {
        // No option is a date, so picocli need not load the classes for those.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.exit(run(List.of(arguments), Terminal.standard()));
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
        // Reading a command's annotations takes a while, so only the one that is asked for is added, if any is.
        CommandLine line = lineWith(
                !own.isEmpty() && COMMANDS.contains(own.get(0)) ? own.subList(0, 1) : COMMANDS,
                terminal,
                parts.guests());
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
        } catch (UsageException e) {
            return refuse(terminal, requireNonNull(e.getMessage()));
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

    private static CommandLine lineWith(List<String> names, Terminal terminal, List<String> guests) {
        CommandLine line = new CommandLine(new Main());
        names.forEach(name -> line.addSubcommand(command(name, terminal, guests)));
        return Arguments.configure(line).setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8));
    }

    private static Action command(String name, Terminal terminal, List<String> guests) {
        return switch (name) {
            case "run" -> new RunCommand(terminal, guests);
            case "check" -> new CheckCommand(terminal, guests);
            case "compare" -> new CompareCommand(terminal);
            case "grade" -> new GradeCommand(terminal);
            case "examples" -> new ExamplesCommand(terminal);
            case "completion" -> new CompletionCommand(terminal, () -> lineWith(COMMANDS, terminal, guests));
            case "repl" -> new ReplCommand(terminal, guests);
            default -> new AsmCommand(terminal);
        };
    }

    private static int refuse(Terminal terminal, String reason) {
        if (!reason.isEmpty()) {
            terminal.tell("lockstep: error: " + reason + "\n");
        }
        return BAD_USAGE;
    }
}
