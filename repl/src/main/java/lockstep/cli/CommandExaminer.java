package lockstep.cli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.assignment.Examiner;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.object.ObjectFile;
import lockstep.options.Arguments;
import lockstep.request.Refusal;
import lockstep.roster.GradingException;
import lockstep.source.Diagnostic;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.terminal.Terminal;
import lockstep.text.DiagnosticText;
import picocli.CommandLine;

/** Lets assignments use the commands, with their own options. */
final class CommandExaminer implements Examiner {
    /** The options that only say how to show a result, and those that a test gives in another way. */
    private static final Set<String> NOT_FOR_TESTS =
            Set.of("json", "csv", "report", "perfetto", "trace", "stats", "show", "schedule", "interpret");

    private final Terminal terminal;

    CommandExaminer(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Map<String, Boolean> optionsOf(Mode mode) {
        Map<String, Boolean> options = new TreeMap<>();
        for (CommandLine.Model.OptionSpec option :
                new CommandLine(command(mode, List.of())).getCommandSpec().options()) {
            if (option.longestName().startsWith("--")) {
                options.put(option.longestName().substring(2), option.arity().max() > 0);
            }
        }
        options.keySet().removeAll(NOT_FOR_TESTS);
        options.keySet().removeAll(mode == Mode.RUN ? Set.of("lock") : Set.of());
        return options;
    }

    @Override
    public Trial prepare(Mode mode, List<String> words) {
        Arguments arguments = Arguments.of(words);
        return objecting(() -> {
            Testable command = Arguments.fill(command(mode, arguments.guests()), List.of(), arguments.own());
            Diagnostics diagnostics = new Diagnostics();
            ObjectFile stub =
                    command.sources().assembler(Includes.FROM_DISK).assemble(new SourceFile("", ""), diagnostics);
            command.validate(
                    Linker.link(List.of(stub), Library.EMPTY, diagnostics).orElseThrow());
            return new Prepared(
                    command,
                    arguments.own().stream()
                            .filter(word -> word.startsWith("--seed="))
                            .reduce((first, last) -> last)
                            .orElse("")
                            .replace('=', ' '));
        });
    }

    @Override
    public String describe(List<Diagnostic> diagnostics) {
        return DiagnosticText.of(diagnostics).replace("lockstep: error", "error");
    }

    @Override
    public String version() {
        return Installation.version();
    }

    private Testable command(Mode mode, List<String> guests) {
        return switch (mode) {
            case RUN -> new RunCommand(terminal, guests);
            case CHECK -> new CheckCommand(terminal, guests);
            case COMPARE -> new CompareCommand(terminal);
        };
    }

    private static <T> T objecting(Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal e) {
            throw new GradingException(e.reason().replace("--show: ", ""));
        }
    }

    private record Prepared(Testable command, String label) implements Trial {
        @Override
        public Optional<String> lock() {
            return command.lock();
        }

        @Override
        public List<SourceFile> harness() {
            return command.harness();
        }

        @Override
        public Assembler assembler(Includes includes) {
            return command.sources().assembler(includes);
        }

        @Override
        public Observation observe(Program program, Setting setting) {
            return objecting(() -> command.observe(program, setting));
        }
    }
}
