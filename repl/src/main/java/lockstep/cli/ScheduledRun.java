package lockstep.cli;

import java.util.Optional;
import lockstep.check.trace.Replay;
import lockstep.link.Program;
import lockstep.report.ReplayText;
import lockstep.report.RunJson;
import lockstep.report.VerdictReport;
import lockstep.request.ReplayRequest;
import lockstep.terminal.HostConsole;
import lockstep.terminal.OutputFile;
import lockstep.terminal.Terminal;
import lockstep.text.Wrapping;

/** {@code lockstep run --schedule}: plays a schedule, and reports on it. */
record ScheduledRun(ReplayRequest request, boolean trace, Optional<OutputFile> json, Terminal terminal) {
    /** Returns the exit code. */
    int perform(Program program) {
        try (HostConsole console = new HostConsole(terminal)) {
            ReplayRequest.Result result = request.play(program, console);
            Replay replay = result.replay();
            String message = replay.violation()
                    .map(VerdictReport::sentence)
                    .orElse(
                            replay.status().isPresent()
                                    ? ""
                                    : "the program is still running long after the schedule's end\n");
            console.tell(
                    replay.fitted()
                            ? ""
                            : "lockstep: warning: the schedule does not fit this program; from where it stopped"
                                    + " fitting, threads took turns\n");
            console.tell(message.isEmpty() ? "" : "lockstep: " + message);
            ReplayText story = new ReplayText(
                    program, replay.events(), replay.reorderings(), replay.threads(), replay.violation());
            if (trace || replay.violation().isPresent()) {
                console.tell(story.table(trace ? ReplayText.MANY_ROWS : ReplayText.FEW_ROWS)
                        + story.waiters()
                        + Wrapping.lines(story.diagnosis()));
            }
            result.variables().forEach(variable -> console.tell(variable.line(replay.state())));
            console.flush();
            json.ifPresent(file -> file.write(RunJson.of(replay, result.status(), result.variables()), terminal));
            return result.status();
        }
    }
}
