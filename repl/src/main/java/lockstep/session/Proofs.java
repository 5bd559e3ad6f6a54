package lockstep.session;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import lockstep.check.Question;
import lockstep.check.Schedule;
import lockstep.check.Verdict;
import lockstep.link.Program;
import lockstep.report.VerdictReport;
import lockstep.report.Wording;

/** The commands that run the checker, and replay what it finds. */
final class Proofs {
    private final Bench bench;
    private final Views views;

    Proofs(Bench bench, Views views) {
        this.bench = bench;
        this.views = views;
    }

    void check(String argument) {
        Setup.Inquiry inquiry = bench.setup.inquiry(Words.of(argument));
        GuestConsole input = bench.newConsole();
        VerdictReport report = inquiry.examine(programFor(inquiry.lock()), input, states -> {
            if (bench.screen.takeInterrupt()) {
                throw new Refusal("interrupted after " + Wording.count(states, "state") + ", with no verdict");
            }
        });
        Optional<Verdict.Counterexample> found = report.verdict().counterexample();
        if (found.isEmpty()) {
            bench.say(report.text(""));
            return;
        }
        bench.say(VerdictReport.sentence(found.get().violation()) + report.hint() + "Its schedule is "
                + found.get().schedule().token());
        Schedule schedule = found.get().schedule();
        enter(report.question().under(schedule.model()), schedule, input);
    }

    void replay(String argument) {
        Schedule schedule;
        try {
            schedule = Schedule.parse(argument);
        } catch (IllegalArgumentException e) {
            throw new Refusal(requireNonNull(e.getMessage()));
        }
        Program program = programFor(Optional.of(schedule.lock()).filter(name -> !name.isEmpty()));
        enter(bench.setup.questionOf(schedule, program), schedule, bench.newConsole());
    }

    private Program programFor(Optional<String> lock) {
        if (lock.isEmpty()
                && bench.setup.files().isEmpty()
                && bench.definitions.program().symbols().named("main").isEmpty()) {
            throw new Refusal("there is no program: :load a file, type a routine called main, or name"
                    + " a lock, as in ':check --lock ticket'");
        }
        return bench.definitions.forChecking(lock);
    }

    private void enter(Question question, Schedule schedule, GuestConsole console) {
        Rerun rerun = new Rerun(question, schedule, console, bench.journal);
        bench.rerun = rerun;
        bench.choose(rerun.nextThread().orElse(0));
        bench.say("This is its start. :step, :continue and :back move along it; :reset leaves.");
        views.here();
    }
}
