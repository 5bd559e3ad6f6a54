package lockstep.request;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.check.property.Violation;
import lockstep.check.scenario.Platform;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.scenario.Subject;
import lockstep.check.trace.Replay;
import lockstep.check.trace.Schedule;
import lockstep.kernel.Console;
import lockstep.kernel.Launch;
import lockstep.library.StandardLibrary;
import lockstep.link.Program;
import lockstep.machine.core.Configuration;
import lockstep.machine.observe.Ending;
import lockstep.report.Variable;

/** Play a schedule, with no caches or clocks. Its own model, cores and threads count, whatever the run's are. */
public record ReplayRequest(RunRequest run, Schedule schedule) {
    /** A schedule that has been played, and the variables to read from where it ended. */
    public record Result(Replay replay, List<Variable> variables) {
        /** The exit status: the violation's, or else the program's own. */
        public int status() {
            return replay.violation()
                    .map(Violation::status)
                    .orElse(replay.status().orElse(Ending.LIMIT_STATUS));
        }
    }

    /** Reads a token, or throws a {@link Refusal}. {@code lock} is the one that the user takes it to be for. */
    public static ReplayRequest of(RunRequest run, String token, Optional<String> lock) {
        Schedule schedule;
        try {
            schedule = Schedule.parse(token);
        } catch (IllegalArgumentException e) {
            throw new Refusal("--schedule: " + e.getMessage());
        }
        if (lock.isPresent() && !lock.map(Subject::lock).equals(schedule.subject())) {
            throw new Refusal("this schedule is not for the lock '" + lock.get() + "'");
        }
        schedule.subject().ifPresent(SourceSpec::checked);
        return new ReplayRequest(run, run.sanitizer().looksForAny() ? schedule.lookingFor(run.sanitizer()) : schedule);
    }

    /** Builds the program that the schedule was made for. */
    public Program build(ProgramBuilder builder) {
        return builder.build(
                schedule.subject().map(run::harnessOf).orElse(List.of()),
                StandardLibrary.forTokens(schedule.version()));
    }

    /** What the schedule was made for. */
    public Scenario scenario(Program program) {
        if (schedule.platform() == Platform.Kind.BARE) {
            ThreadSpec.requireFitForBoard(program);
        }
        Launch asked = run.launch(program);
        Launch launch = new Launch(
                schedule.threads() == 0 ? OptionalInt.empty() : OptionalInt.of(schedule.threads()),
                asked.arguments(),
                asked.registers());
        Optional<PrimitiveTest> test =
                schedule.subject().map(subject -> new OptionNames(program).test(subject, PrimitiveTest.ANY_ROUNDS));
        int cores = schedule.cores() == 0 ? Scenario.A_CORE_EACH : schedule.cores();
        return new Scenario(
                program,
                launch,
                schedule.model(),
                Configuration.STANDARD.storeBuffer(),
                cores,
                test,
                false,
                false,
                schedule.sanitizer(),
                new Platform(schedule.platform(), 0));
    }

    /** Plays it, and then lets the threads take turns if nothing has gone wrong. */
    public Result play(Program program, Console console) {
        Scenario scenario = scenario(program);
        List<Variable> variables = run.variables(program);
        return new Result(Replay.of(scenario, schedule, console, true), variables);
    }
}
