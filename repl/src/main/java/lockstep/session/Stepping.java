package lockstep.session;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import lockstep.cpu.Context;
import lockstep.history.History;
import lockstep.history.ScheduleReplay;
import lockstep.history.Target;
import lockstep.machine.stepping.Command;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.snippet.Definitions;
import lockstep.snippet.Snippet;
import lockstep.text.Wording;

/** The commands that move the program on. */
final class Stepping {
    private static final int MOVES_PER_LOOK_AT_THE_KEY = 1024;

    private final SessionState state;
    private final Views views;

    /** How many moves the current line may make. */
    long limit = Long.MAX_VALUE;

    /** How many moves the current line had made when Ctrl-C stopped it, if it did. */
    OptionalLong stoppedAfter = OptionalLong.empty();

    /** Why a run ends. */
    private enum End {
        DONE,
        BLOCKED,
        AT_STOP,
        CUT_SHORT
    }

    Stepping(SessionState state, Views views) {
        this.state = state;
        this.views = views;
    }

    void declare(Commands commands) {
        commands.add(
                "step s si",
                "[N]",
                "Run N instructions of this thread. The others, and the timer, stand still. Its buffered"
                        + " stores stay until :drain, a fence or a full buffer.",
                this::step);
        commands.add("next n ni", "[N]", "The same, but run each call to its end.", this::next);
        commands.add("finish fin", "Run this thread until its routine returns.", this::finish);
        commands.add(
                "continue c run",
                "Run all threads, up to a breakpoint or a watch. Ctrl-C stops them and keeps the state.",
                this::resume);
    }

    private void step(String argument) {
        long[] left = {CommandWords.count(argument)};
        runAlone(() -> true, () -> --left[0] == 0);
    }

    /** Steps, but runs a call to its end. */
    private void next(String argument) {
        long[] left = {CommandWords.count(argument)};
        int thread = state.thread;
        int depth = movableDepth();
        runAlone(
                () -> depthOf(thread) <= depth,
                () -> (state.target().lastThread() == thread && depthOf(thread) <= depth && --left[0] == 0)
                        || (depthOf(thread) > depth && isStuck(thread)));
    }

    private void finish() {
        int thread = state.thread;
        int depth = movableDepth();
        runAlone(() -> false, () -> depthOf(thread) < depth || isStuck(thread));
    }

    /** Lets every thread run. */
    private void resume() {
        Target target = state.target();
        if (target instanceof History) {
            state.runningMachine();
        }
        Changes changes = new Changes(state, -1);
        StringBuilder why = new StringBuilder();
        End end = run(
                target::advance,
                () -> target.scene() instanceof SteppedMachine machine && machine.isAtStandstill(),
                why);
        if (end == End.CUT_SHORT && target.lastThread() >= 0) {
            state.choose(target.lastThread());
        }
        boolean stands = target instanceof History
                && (end == End.DONE || end == End.BLOCKED)
                && target.scene().exitStatus().isEmpty();
        state.settleChoice();
        state.say(changes.text() + why);
        if (stands) {
            state.say(
                    target.scene().threads().stream()
                                    .allMatch(report ->
                                            target.placeless(report.thread()).isPresent())
                            ? "there is nothing left to run"
                            : "no thread can go on:");
            views.threads();
        } else {
            followReplay(end);
            views.here();
        }
    }

    /** Runs the instructions that have just been typed. If they fault, nothing has happened. */
    void runTyped(long start, Snippet line) {
        History history = state.history;
        history.catchUp();
        if (state.thread < 0) {
            history.perform(new Command.Occupy(state.core));
            state.settleChoice();
        }
        int thread = state.thread;
        int resume = history.machine().context(thread).orElseThrow().pc;
        int depth = depthOf(thread);
        history.perform(new Command.Divert(
                thread,
                state.definitions
                        .program()
                        .symbols()
                        .named(Definitions.PROMPT)
                        .orElseThrow()
                        .value()));
        Changes changes = new Changes(state, thread).in(state.definitions.spelling());
        StringBuilder why = new StringBuilder();
        int diversions = history.machine().diversions(thread);
        End end = moveUntil(
                () -> history.perform(new Command.Step(thread, depthOf(thread) <= depth)),
                () -> history.machine().diversions(thread) < diversions || isStuck(thread),
                why);
        history.joinSince(start, line);
        state.settleChoice();
        state.say(changes.text() + why);
        boolean isBack = end == End.DONE
                && history.machine()
                        .context(thread)
                        .filter(context -> context.pc == resume)
                        .isPresent();
        if (!isBack) {
            views.here();
        }
    }

    /** Runs the chosen thread while the others stand still; or in a replay, whichever thread the schedule names. */
    private void runAlone(BooleanSupplier holdsStores, BooleanSupplier isDone) {
        Target target = state.target();
        int thread = state.thread;
        movableDepth();
        long start = target.position();
        Changes changes = new Changes(state, thread);
        StringBuilder why = new StringBuilder();
        End end = run(
                () -> target instanceof History history
                        ? history.perform(new Command.Step(thread, holdsStores.getAsBoolean()))
                        : target.advance(),
                isDone,
                why);
        state.settleChoice();
        state.say(changes.text() + why);
        if (end == End.BLOCKED && target.position() == start && target instanceof History) {
            throw new Refusal(
                    views.doing(thread) + ", so it cannot step; choose another with :thread or :core, or :continue");
        }
        followReplay(end);
        views.here();
    }

    private void followReplay(End end) {
        if (state.target() instanceof ScheduleReplay rerun && end != End.AT_STOP) {
            state.choose(rerun.nextThread().orElse(state.thread));
        }
    }

    /** Moves, and stays just before an instruction that faults. */
    private End run(BooleanSupplier move, BooleanSupplier isDone, StringBuilder why) {
        try {
            return moveUntil(move, isDone, why);
        } catch (SteppedMachine.Crash crash) {
            state.choose(crash.ending().thread().thread());
            why.append(views.fault(crash)).append("The machine stands just before that.\n");
            return End.AT_STOP;
        }
    }

    private End moveUntil(BooleanSupplier move, BooleanSupplier isDone, StringBuilder why) {
        Target target = state.target();
        for (long moves = 0; ; moves++) {
            boolean isInterrupted =
                    moves % MOVES_PER_LOOK_AT_THE_KEY == MOVES_PER_LOOK_AT_THE_KEY - 1 && state.screen.takeInterrupt();
            if (isInterrupted || moves == limit) {
                stoppedAfter = isInterrupted ? OptionalLong.of(moves) : stoppedAfter;
                why.append("stopped after ")
                        .append(Wording.count(moves, "step"))
                        .append('\n');
                return End.CUT_SHORT;
            }
            int threads = target.scene().threadCount();
            if (!state.breakpoints.during(move)) {
                return End.BLOCKED;
            }
            Optional<Breakpoints.Hit> hit = state.breakpoints.hit(threads);
            if (hit.isPresent()) {
                why.append(hit.get().text()).append('\n');
                state.choose(hit.get().thread());
                return End.AT_STOP;
            }
            if (isDone.getAsBoolean()) {
                return End.DONE;
            }
        }
    }

    /** The depth of the chosen thread's calls. It refuses if there is nothing to step. */
    private int movableDepth() {
        if (state.rerun == null && (state.runningMachine().isIdle(state.thread) || state.thread < 0)) {
            throw new Refusal("core " + state.core
                    + " has nothing to step; type an instruction, :spawn a routine, or :load a file");
        }
        return depthOf(state.thread);
    }

    /** It is -1 once the thread has ended. */
    private int depthOf(int thread) {
        return state.target().scene().context(thread).map(Context::depth).orElse(-1);
    }

    private boolean isStuck(int thread) {
        return state.target().scene() instanceof SteppedMachine machine && machine.isStuck(thread);
    }
}
