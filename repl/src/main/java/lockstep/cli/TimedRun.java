package lockstep.cli;

import java.util.Optional;
import lockstep.link.Program;
import lockstep.machine.Machine;
import lockstep.machine.RunResult;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;
import lockstep.page.Recording;
import lockstep.page.RunPage;
import lockstep.report.ContentionReport;
import lockstep.report.EndingText;
import lockstep.report.PerfettoTrace;
import lockstep.report.RunJson;
import lockstep.report.StatisticsText;
import lockstep.report.TraceText;
import lockstep.report.WarningText;
import lockstep.request.ProgramBuilder;
import lockstep.request.RunRequest;
import lockstep.terminal.HostConsole;
import lockstep.terminal.InterruptKey;
import lockstep.terminal.OutputFile;
import lockstep.terminal.Terminal;

/** {@code lockstep run} on the timed machine, and the reports on it. */
record TimedRun(
        RunRequest.Prepared prepared, ProgramBuilder builder, Outputs outputs, HostConsole console, Terminal terminal) {
    /** What the user has asked to be told. */
    record Outputs(
            boolean trace,
            boolean stats,
            Optional<OutputFile> json,
            Optional<OutputFile> page,
            Optional<OutputFile> perfetto) {}

    /** Returns the exit code. */
    @SuppressWarnings("try") // the key works for as long as it is open
    int perform() {
        Machine machine = prepared.machine();
        Observer text = outputs.trace()
                ? new TraceText(machine.program(), prepared.variables(), machine, console::tell)
                : new WarningText(console::tell);
        Optional<Recording> recording =
                outputs.page().map(file -> new Recording(machine.configuration().cores()));
        if (outputs.stats() || recording.isPresent()) {
            machine.countContention();
        }
        try (InterruptKey key = new InterruptKey(machine::requestStop, console, this::reportStandstill)) {
            RunResult result = run(recording.map(text::and).orElse(text));
            if (text instanceof TraceText trace) {
                trace.finish();
            }
            report(result, recording);
            return result.ending().status();
        }
    }

    private RunResult run(Observer observer) {
        if (outputs.perfetto().isEmpty()) {
            return prepared.run(observer);
        }
        return outputs.perfetto().get().stream(out -> {
            PerfettoTrace tracks =
                    new PerfettoTrace(out, prepared.machine().configuration().cores());
            RunResult result = prepared.run(observer.and(tracks));
            tracks.finish(result.cycles());
            return result;
        });
    }

    private void report(RunResult result, Optional<Recording> recording) {
        Machine machine = prepared.machine();
        Program program = machine.program();
        ContentionReport contended = new ContentionReport(machine.contention(ContentionReport.MOST), program);
        console.tell(new EndingText(program).announcement(result.ending(), result.cycles()));
        prepared.variables().forEach(variable -> console.tell(variable.line(machine)));
        console.tell(outputs.stats() ? StatisticsText.of(result) + contended.text() : "");
        console.flush();
        outputs.page().ifPresent(file -> {
            RunPage page = new RunPage(
                    builder.sources().title(),
                    program,
                    machine.configuration(),
                    builder.texts(),
                    recording.orElseThrow());
            file.write(page.of(result, contended), terminal);
        });
        outputs.json()
                .ifPresent(file -> file.write(RunJson.of(result, program, prepared.variables(), machine), terminal));
    }

    private void reportStandstill() {
        Machine machine = prepared.machine();
        terminal.tell(new EndingText(machine.program())
                .announcement(new Ending.Stopped(machine.threads()), machine.cycles()));
    }
}
