package lockstep.cli;

import java.util.List;
import java.util.Optional;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Ending;
import lockstep.machine.Machine;
import lockstep.machine.Observer;
import lockstep.machine.RunResult;
import lockstep.options.SourceOptions;
import lockstep.page.Recording;
import lockstep.page.RunPage;
import lockstep.report.ContentionReport;
import lockstep.report.EndingText;
import lockstep.report.PerfettoTrace;
import lockstep.report.RunJson;
import lockstep.report.StatisticsText;
import lockstep.report.TraceText;
import lockstep.report.Variable;
import lockstep.report.WarningText;
import lockstep.terminal.HostConsole;
import lockstep.terminal.InterruptKey;
import lockstep.terminal.OutputFile;
import lockstep.terminal.Terminal;

/** {@code lockstep run} on the timed machine, and the reports on it. */
record TimedRun(Machine machine, SourceOptions sources, Outputs outputs, HostConsole console, Terminal terminal) {
    /** What the user has asked to be told. */
    record Outputs(
            List<Variable> variables,
            boolean trace,
            boolean stats,
            Optional<OutputFile> json,
            Optional<OutputFile> page,
            Optional<OutputFile> perfetto) {}

    /** Returns the exit code. */
    @SuppressWarnings("try") // the key works for as long as it is open
    int perform(Launch launch, long limit) {
        Observer text = outputs.trace()
                ? new TraceText(machine.program(), outputs.variables(), machine, console::tell)
                : new WarningText(console::tell);
        Optional<Recording> recording =
                outputs.page().map(file -> new Recording(machine.configuration().cores()));
        if (outputs.stats() || recording.isPresent()) {
            machine.countContention();
        }
        try (InterruptKey key = new InterruptKey(machine, console, this::reportStandstill)) {
            RunResult result = run(launch, limit, recording.map(text::and).orElse(text));
            report(result, recording);
            return result.ending().status();
        }
    }

    private RunResult run(Launch launch, long limit, Observer observer) {
        if (outputs.perfetto().isEmpty()) {
            return machine.run(launch, limit, observer);
        }
        return outputs.perfetto().get().stream(out -> {
            PerfettoTrace tracks =
                    new PerfettoTrace(out, machine.configuration().cores());
            RunResult result = machine.run(launch, limit, observer.and(tracks));
            tracks.finish(result.cycles());
            return result;
        });
    }

    private void report(RunResult result, Optional<Recording> recording) {
        Program program = machine.program();
        ContentionReport contended = new ContentionReport(machine.contention(ContentionReport.MOST), program);
        console.tell(new EndingText(program).announcement(result.ending(), result.cycles()));
        outputs.variables().forEach(variable -> console.tell(variable.line(machine)));
        console.tell(outputs.stats() ? StatisticsText.of(result) + contended.text() : "");
        console.flush();
        outputs.page().ifPresent(file -> {
            RunPage page = new RunPage(
                    sources.title(), program, machine.configuration(), sources.texts(), recording.orElseThrow());
            file.write(page.of(result, contended), terminal);
        });
        outputs.json()
                .ifPresent(file -> file.write(RunJson.of(result, program, outputs.variables(), machine), terminal));
    }

    private void reportStandstill() {
        terminal.tell(new EndingText(machine.program())
                .announcement(new Ending.Stopped(machine.threads()), machine.cycles()));
    }
}
