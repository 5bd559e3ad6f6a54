package lockstep.cli;

import java.util.Optional;
import lockstep.check.scenario.LockTest;
import lockstep.link.Program;
import lockstep.link.Symbols;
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
    void ifDefinedTwice(String lock) {
        Diagnostics warnings = new Diagnostics();
        for (String routine : LockTest.ROUTINES) {
            for (Symbols.Entry unused : symbols.hiddenBy(lock + routine)) {
                Symbols.Entry used = symbols.named(unused.name()).orElseThrow();
                warnings.warning(
                        unused.symbol().source(),
                        "this '" + unused.name() + "' is ignored for the one at "
                                + used.symbol().source().line().position() + "; give each lock its own name");
            }
        }
        tell(warnings);
    }

    void ifOnlyInLibrary(String lock) {
        Diagnostics warnings = new Diagnostics();
        symbols.named(lock + "_acquire")
                .filter(Symbols.Entry::inLibrary)
                .ifPresent(routine -> warnings.warning(
                        null, "your files have no '" + routine.name() + "', so this is the library's lock"));
        tell(warnings);
    }

    /** With no {@code main}, a program starts at its first instruction, which may be a lock's. */
    void ifRunAsProgram() {
        if (symbols.named("main").isPresent() || symbols.named("_start").isPresent()) {
            return;
        }
        long start = program.entry().address();
        Optional<Symbols.Entry> first = symbols.containing(start).filter(entry -> entry.value() == start);
        Optional<String> lock = first.flatMap(this::lockOf);
        if (lock.isPresent()) {
            Diagnostics warnings = new Diagnostics();
            warnings.warning(
                    first.orElseThrow().symbol().source(),
                    "there is no 'main', so the program starts here, with no lock to work on;"
                            + " did you mean 'lockstep check' with --lock " + lock.get() + "?");
            tell(warnings);
        }
    }

    private Optional<String> lockOf(Symbols.Entry routine) {
        return LockTest.ROUTINES.stream()
                .filter(routine.name()::endsWith)
                .map(suffix -> routine.name().substring(0, routine.name().lastIndexOf(suffix)))
                .filter(lock -> symbols.named(lock + "_acquire").isPresent())
                .findFirst();
    }

    private void tell(Diagnostics warnings) {
        terminal.tell(DiagnosticText.of(warnings.inSourceOrder()));
    }
}
