package lockstep.session;

import java.util.List;
import java.util.Optional;
import lockstep.history.History;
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
        commands.add("back rs", "[N]", "Undo N steps, with caches and counters. A typed line is one step.", this::back);
        commands.add("forward", "[N]", "Do again N steps that were undone.", this::forward);
        commands.add("reverse rc", "Go back to the last breakpoint or watched write.", this::reverse);
    }

    private void back(String argument) {
        Target target = state.target();
        long goal = target.stepsBack(CommandWords.count(argument));
        if (goal == target.position()) {
            throw new Refusal("this is the start; there is nothing before it");
        }
        int undone = target.lastThread();
        List<Snippet> lines =
                target instanceof History history ? history.linesBetween(goal, target.position()) : List.of();
        target.seek(goal);
        state.say(
                lines.isEmpty()
                        ? ""
                        : "  undid "
                                + (lines.size() == 1
                                        ? PlainText.visible(
                                                lines.get(0).lines().get(0).strip())
                                        : Wording.count(lines.size(), "typed line")));
        state.say(target.stepsBack(1) == goal ? "back at the start" : "");
        arrive(undone);
    }

    private void forward(String argument) {
        long steps = CommandWords.count(argument);
        Target target = state.target();
        long start = target.position();
        target.seek(target instanceof History history ? history.stepsOn(steps) : start + steps);
        if (target.position() == start) {
            throw new Refusal("nothing has been undone here; :step and :continue go on");
        }
        arrive(target.lastThread());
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
        state.say(last.map(hit -> hit.text() + (hit.isWrite() ? " next" : "")).orElse("back at the start"));
        state.choose(last.map(Breakpoints.Hit::thread).orElse(0));
        views.here();
    }

    /** Chooses the thread that would move next, or if that is not known, one that has just moved. */
    private void arrive(int moved) {
        state.choose(state.target().nextThread().orElse(moved < 0 ? state.thread : moved));
        views.here();
    }
}
