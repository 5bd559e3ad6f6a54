package lockstep.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import lockstep.check.Verdict;
import lockstep.litmus.LitmusRunner;
import lockstep.report.LitmusText;
import lockstep.report.VerdictReport;
import lockstep.request.Refusal;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;
import lockstep.terminal.Terminal;
import lockstep.text.DiagnosticText;

/** Checks litmus tests, one after another. A file with errors does not stop the rest. */
final class LitmusFiles {
    private final Terminal terminal;
    private final LitmusRunner runner;

    LitmusFiles(Terminal terminal, LitmusRunner runner) {
        this.terminal = terminal;
        this.runner = runner;
    }

    static boolean isLitmus(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".litmus");
    }

    /** Returns 0 if all were explored, and else the exit code of the first that was not. */
    int check(List<Path> files) {
        if (!files.stream().allMatch(LitmusFiles::isLitmus)) {
            throw new Refusal("check takes either .litmus files or a program's files, but not both at once");
        }
        int status = 0;
        for (Path file : files) {
            int own = check(file);
            status = status == 0 ? own : status;
        }
        return status;
    }

    private int check(Path file) {
        Diagnostics diagnostics = new Diagnostics();
        Optional<LitmusRunner.Result> result = Optional.empty();
        try {
            result = runner.run(SourceFile.read(file), diagnostics);
        } catch (UnreadableSourceException e) {
            diagnostics.error(null, e.getMessage());
        }
        terminal.tell(DiagnosticText.of(diagnostics.inSourceOrder()));
        if (result.isEmpty()) {
            return Main.BAD_USAGE;
        }
        Verdict verdict = result.get().verdict();
        verdict.counterexample()
                .ifPresent(found -> terminal.tell(file + ": " + VerdictReport.sentence(found.violation())));
        verdict.shortfall().ifPresent(cut -> terminal.tell(file + ": inconclusive: " + cut.reason() + "\n"));
        terminal.print(verdict.isVerified() ? LitmusText.of(result.get()) : "");
        return CheckCommand.exitCodeOf(verdict);
    }
}
