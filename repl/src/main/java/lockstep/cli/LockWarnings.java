package lockstep.cli;

import lockstep.check.scenario.Subject;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.request.LooseRoutines;
import lockstep.source.Diagnostics;
import lockstep.terminal.Terminal;
import lockstep.text.DiagnosticText;

/** Warns where the lock that a command is about to try may not be the one that its user means. */
final class LockWarnings {
    private final Program program;
    private final Symbols symbols;
    private final Terminal terminal;

    LockWarnings(Program program, Terminal terminal) {
        this.program = program;
        this.symbols = program.symbols();
        this.terminal = terminal;
    }

    /** A lock's routines need not be {@code .globl}, so the linker lets two files define them. */
    void ifDefinedTwice(Subject subject) {
        Diagnostics warnings = new Diagnostics();
        for (String routine : subject.namesIn(symbols).all()) {
            for (Symbols.Entry unused : symbols.hiddenBy(routine)) {
                Symbols.Entry used = symbols.named(unused.name()).orElseThrow();
                warnings.warning(
                        unused.symbol().source(),
                        "this '" + unused.name() + "' is ignored for the one at "
                                + used.symbol().source().line().position() + "; give each "
                                + subject.primitive().label() + " its own name");
            }
        }
        tell(warnings);
    }

    void ifOnlyInLibrary(Subject subject) {
        Diagnostics warnings = new Diagnostics();
        symbols.named(subject.namesIn(symbols).routines().get(0))
                .filter(Symbols.Entry::inLibrary)
                .ifPresent(routine -> warnings.warning(
                        null,
                        "your files have no '" + routine.name() + "', so this is the library's "
                                + subject.primitive().label()));
        tell(warnings);
    }

    /** With no {@code main}, a program starts at its first instruction, which may be a lock's. */
    void ifRunAsProgram() {
        LooseRoutines.of(program, true)
                .ifPresent(loose -> loose.option().ifPresent(option -> {
                    Diagnostics warnings = new Diagnostics();
                    warnings.warning(
                            loose.first().symbol().source(),
                            "there is no 'main', so the program starts here, with no lock to work on;"
                                    + " did you mean 'lockstep check' with " + option + "?");
                    tell(warnings);
                }));
    }

    private void tell(Diagnostics warnings) {
        terminal.tell(DiagnosticText.of(warnings.inSourceOrder()));
    }
}
