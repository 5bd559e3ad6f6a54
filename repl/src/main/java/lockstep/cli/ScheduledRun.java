package lockstep.cli;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.check.LockTest;
import lockstep.check.Question;
import lockstep.check.Replay;
import lockstep.check.Schedule;
import lockstep.check.Violation;
import lockstep.kernel.Launch;
import lockstep.link.Program;
import lockstep.machine.Configuration;
import lockstep.machine.Ending;
import lockstep.report.InterleavingText;
import lockstep.report.RunJson;
import lockstep.report.Variable;
import lockstep.report.VerdictReport;
import lockstep.request.OptionNames;
import lockstep.request.Refusal;
import lockstep.terminal.HostConsole;
import lockstep.terminal.OutputFile;
import lockstep.terminal.Terminal;
import org.jspecify.annotations.Nullable;

/** {@code lockstep run --schedule}: plays a schedule, with no caches or clocks. */
final class ScheduledRun {

    private final Schedule schedule;

    ScheduledRun(String token, @Nullable String lock) {
        try {
            this.schedule = Schedule.parse(token);
        } catch (IllegalArgumentException e) {
            throw new Refusal("--schedule: " + e.getMessage());
        }
        if (lock != null && !lock.equals(schedule.lock())) {
            throw new Refusal("this schedule is not for the lock '" + lock + "'");
        }
    }

    Optional<String> lock() {
        return schedule.lockName();
    }

    /** What a schedule was made for. */
    static Question questionOf(Schedule schedule, Program program, Launch asked) {
        Launch launch = new Launch(
                schedule.threads() == 0 ? OptionalInt.empty() : OptionalInt.of(schedule.threads()),
                asked.arguments(),
                asked.registers());
        Optional<LockTest> test =
                schedule.lockName().map(name -> new OptionNames(program).lock(name, Integer.MAX_VALUE, false));
        int cores = schedule.cores() == 0 ? Question.A_CORE_EACH : schedule.cores();
        return new Question(
                program, launch, schedule.model(), Configuration.STANDARD.storeBuffer(), cores, test, false);
    }

    /** Returns the exit code. The schedule's own model, cores and threads count, whatever the options say. */
    int perform(
            Program program,
            Launch asked,
            List<Variable> variables,
            boolean trace,
            Optional<OutputFile> json,
            Terminal terminal) {
        Question question = questionOf(schedule, program, asked);
        try (HostConsole console = new HostConsole(terminal)) {
            Replay replay = Replay.of(question, schedule, console, true);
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
            console.tell(
                    trace || replay.violation().isPresent() ? new InterleavingText(program).of(replay.moments()) : "");
            variables.forEach(variable -> console.tell(variable.line(replay.state())));
            console.flush();
            int status = replay.violation()
                    .map(Violation::status)
                    .orElse(replay.status().orElse(Ending.LIMIT_STATUS));
            json.ifPresent(file -> file.write(RunJson.of(replay, status, variables), terminal));
            return status;
        }
    }
}
