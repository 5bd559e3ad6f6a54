package lockstep.session;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import lockstep.check.Counterexample;
import lockstep.check.scenario.Scenario;
import lockstep.check.scenario.Subject;
import lockstep.check.space.Monitor;
import lockstep.check.trace.Schedule;
import lockstep.history.GuestConsole;
import lockstep.history.ScheduleReplay;
import lockstep.library.StandardLibrary;
import lockstep.link.Program;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.report.VerdictReport;
import lockstep.request.CheckRequest;
import lockstep.request.Refusal;
import lockstep.request.ReplayRequest;

/** The commands that run the checker, and replay what it finds. */
final class Checking {
    private final SessionState state;
    private final Views views;

    Checking(SessionState state, Views views) {
        this.state = state;
        this.views = views;
    }

    void declare(Commands commands) {
        commands.add(
                "check",
                "[OPTION...]",
                "Try every interleaving; step through a bad one. It takes the options of"
                        + " 'lockstep check', as in ':check --lock mine'.",
                this::check);
        commands.add("replay", "TOKEN", "Step through a schedule that check printed.", this::replay);
    }

    private void check(String argument) {
        CheckRequest request = state.setup.checking(CommandWords.of(argument));
        GuestConsole input = state.newConsole();
        VerdictReport report = request.checkAndAdvise(
                programFor(request.subject(), Schedule.VERSION), input, CheckRequest.SOME_OUTCOMES, new Monitor() {
                    private boolean isInterrupted;

                    @Override
                    public boolean wantsStop() {
                        isInterrupted = isInterrupted || state.screen.takeInterrupt();
                        return isInterrupted;
                    }
                });
        Optional<Counterexample> found = report.verdict().counterexample();
        if (found.isEmpty()) {

            state.say(report.warnings()
                    + report.text()
                    + (report.verdict().isVerified() ? "" : VerdictReport.ADVICE_ON_LIMITS));
            return;
        }
        state.say(VerdictReport.sentence(found.get().violation()) + report.hint() + "Its schedule is "
                + found.get().schedule().token());
        Schedule schedule = found.get().schedule();
        enter(report.scenario(), schedule, input);
    }

    private void replay(String argument) {
        Schedule schedule;
        try {
            schedule = Schedule.parse(argument);
        } catch (IllegalArgumentException e) {
            throw new Refusal(requireNonNull(e.getMessage()));
        }
        Program program = programFor(schedule.subject(), schedule.version());
        enter(new ReplayRequest(state.setup.request(), schedule).scenario(program), schedule, state.newConsole());
    }

    private Program programFor(Optional<Subject> subject, int tokenVersion) {
        if (subject.isEmpty()
                && state.setup.files().isEmpty()
                && state.definitions.program().symbols().named("main").isEmpty()) {
            throw new Refusal("there is no program: :load a file, type a routine called main, or name"
                    + " a lock, as in ':check --lock ticket'");
        }
        return state.definitions.forChecking(subject, StandardLibrary.forTokens(tokenVersion));
    }

    private void enter(Scenario scenario, Schedule schedule, GuestConsole console) {
        ScheduleReplay rerun = new ScheduleReplay(scenario, schedule, console, state.writeLog);
        state.rerun = rerun;
        state.choose(rerun.nextThread().orElse(0));
        state.say("This is its start. :step, :continue and :back move along it; :reset leaves.");
        views.here();
    }
}
