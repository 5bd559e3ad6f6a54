package lockstep.cli;

import java.util.function.Supplier;
import lockstep.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code lockstep completion}. */
@Command(
        name = "completion",
        description = "Print a script that gives bash and zsh Tab completion.",
        footer = {"", "Example:", "  source <(lockstep completion)"})
final class CompletionCommand implements Action {
    private final Terminal terminal;
    private final Supplier<CommandLine> everything;

    CompletionCommand(Terminal terminal, Supplier<CommandLine> everything) {
        this.terminal = terminal;
        this.everything = everything;
    }

    @Override
    public int perform() {
        terminal.print(AutoComplete.bash("lockstep", everything.get()));
        return 0;
    }
}
