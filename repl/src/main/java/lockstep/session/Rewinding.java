package lockstep.session;

import java.util.List;
import java.util.Optional;
import lockstep.history.Grain;
import lockstep.history.History;
import lockstep.history.LineTravel;
import lockstep.history.ScheduleReplay;
import lockstep.history.Target;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.snippet.Snippet;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** The commands that go back over old ground, and forwards over it again. */
final class Rewinding {
    private final SessionState state;
    private final Views views;

    Rewinding(SessionState state, Views views) {
        this.state = state;
        this.views = views;
    }

    void declare(Commands commands) {
        commands.add(
                "back rs reverse-step",
                "[N]",
                "Undo N steps, with caches and counters. In C, a step is a line. A typed line is one step.",
                argument -> back(CommandWords.count(argument), state.grain()));
        commands.add(
                "forward",
                "[N]",
                "Do again N steps that were undone.",
                argument -> forward(CommandWords.count(argument), state.grain()));
        commands.add(
                "backi rsi reverse-stepi",
                "[N]",
                "Undo N instructions, even in C.",
                argument -> backByInstructions(CommandWords.count(argument)));
        commands.add(
                "forwardi",
                "[N]",
                "Do again N instructions.",
                argument -> forward(CommandWords.count(argument), Grain.INSTRUCTION));
        commands.add("reverse rc reverse-continue", "Go back to the last breakpoint or watched write.", this::reverse);
    }

    /** The library's part in a fault, such as a failed assertion, is no step of the user's. */
    private void back(long steps, Grain grain) {
        Target target = state.target();
        boolean hasFailed = target instanceof ScheduleReplay rerun
                ? rerun.scene().violation().isPresent()
                : state.isAtFault;
        boolean isInCall = target.scene().context(state.thread).isPresent()
                && state.frame().instruction().inLibrary()
                && !state.frame().usersInstruction().inLibrary();
        if (grain == Grain.INSTRUCTION && !(hasFailed && isInCall)) {
            backByInstructions(steps);
            return;
        }
        long from = refuseAtStart();
        int mover = travel().back(grain == Grain.LINE ? steps : 1);
        if (grain == Grain.INSTRUCTION) {
            target.seek(target.stepsBack(steps - 1));
        }
        arriveBack(from, mover, grain);
    }

    private void backByInstructions(long steps) {
        Target target = state.target();
        long from = refuseAtStart();
        int undone = target.lastThread();
        target.seek(target.stepsBack(steps));
        arriveBack(from, undone, Grain.INSTRUCTION);
    }

    /** Returns the position. */
    private long refuseAtStart() {
        Target target = state.target();
        if (target.stepsBack(1) == target.position()) {
            throw new Refusal("this is the start; there is nothing before it");
        }
        return target.position();
    }

    private void arriveBack(long from, int moved, Grain grain) {
        Target target = state.target();
        List<Snippet> lines =
                target instanceof History history ? history.linesBetween(target.position(), from) : List.of();
        state.say(
                lines.isEmpty()
                        ? ""
                        : "  undid "
                                + (lines.size() == 1
                                        ? PlainText.visible(
                                                lines.get(0).lines().get(0).strip())
                                        : Wording.count(lines.size(), "typed line")));
        state.say(target.stepsBack(1) == target.position() ? "back at the start" : "");
        arrive(moved, grain);
    }

    private void forward(long steps, Grain grain) {
        Target target = state.target();
        long start = target.position();
        int mover = -1;
        if (grain == Grain.LINE) {
            mover = travel().forward(steps);
        } else {
            target.seek(target instanceof History history ? history.stepsOn(steps) : start + steps);
        }
        if (target.position() == start) {
            throw new Refusal("nothing has been undone here; :step and :continue go on");
        }
        arrive(mover < 0 ? target.lastThread() : mover, grain);
    }

    private LineTravel travel() {
        boolean lives = state.target().scene().context(state.thread).isPresent();
        return new LineTravel(state.target(), lives ? state.thread : -1, state.screen::takeInterrupt);
    }

    /** Searches back a stretch at a time, by playing each forwards and keeping its last stop. */
    private void reverse() {
        Target target = state.target();
        long from = target.position();
        long goal = 0;
        Optional<Breakpoints.Hit> last = Optional.empty();
        for (long end = from; end > 0 && last.isEmpty() && !state.breakpoints.isEmpty(); ) {
            if (state.screen.takeInterrupt()) {
                target.seek(from);
                throw new Refusal("interrupted");
            }
            long start = target.landmarkBefore(end);
            target.seek(start);
            while (target.position() < end) {
                int threads = target.scene().threadCount();
                state.breakpoints.during(target::redo);
                Optional<Breakpoints.Hit> hit = state.breakpoints.hit(threads);
                // A watch stops just before its write, as a breakpoint does before its instruction.
                long place = target.position()
                        - (hit.filter(Breakpoints.Hit::isWrite).isPresent() ? 1 : 0);
                if (hit.isPresent() && place < from) {
                    last = hit;
                    goal = place;
                }
            }
            end = start;
        }
        target.seek(goal);
        state.isAtFault = false;
        state.say(last.map(hit -> hit.text() + (hit.isWrite() ? " next" : "")).orElse("back at the start"));
        state.choose(last.map(Breakpoints.Hit::thread).orElse(0));
        views.here();
    }

    /** Chooses the thread that would move next, or if that is not known, one that has just moved. */
    private void arrive(int moved, Grain grain) {
        state.isAtFault = false;
        state.choose(state.target().nextThread().orElse(moved < 0 ? state.thread : moved));
        views.here(grain);
    }
}
