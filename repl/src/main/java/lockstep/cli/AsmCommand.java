package lockstep.cli;

import lockstep.options.SourceOptions;
import lockstep.report.ListingText;
import lockstep.request.OptionValues;
import lockstep.request.ProgramBuilder;
import lockstep.request.SourceSpec;
import lockstep.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code lockstep asm}. */
@Command(
        name = "asm",
        description = "Assemble only, and list the bytecode beside the source.",
        footer = {"", "Examples:", "  lockstep asm program.s", "  lockstep asm program.s -D ROUNDS=3"})
final class AsmCommand implements Action {
    private final Terminal terminal;

    @Mixin
    private SourceOptions sources = new SourceOptions();

    AsmCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int perform() {
        SourceSpec spec = SourceSpec.of(sources.files(), sources.addTo(OptionValues.NONE));
        terminal.print(ListingText.of(new ProgramBuilder(spec, terminal::tell).build()));
        return 0;
    }
}
