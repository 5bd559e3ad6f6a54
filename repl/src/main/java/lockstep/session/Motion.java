package lockstep.session;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import lockstep.cpu.Context;
import lockstep.history.History;
import lockstep.history.ScheduleReplay;
import lockstep.history.Target;
import lockstep.machine.Command;
import lockstep.machine.SteppedMachine;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
import lockstep.snippet.Definitions;
import lockstep.snippet.Snippet;
import lockstep.text.Wording;

/** The commands that move the program on. */
final class Motion {
    private static final int MOVES_PER_LOOK_AT_THE_KEY = 1024;

    private final Workbench bench;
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

    Motion(Workbench bench, Views views) {
        this.bench = bench;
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
        int thread = bench.thread;
        int depth = movableDepth();
        runAlone(
                () -> depthOf(thread) <= depth,
                () -> (bench.target().lastThread() == thread && depthOf(thread) <= depth && --left[0] == 0)
                        || (depthOf(thread) > depth && isStuck(thread)));
    }

    private void finish() {
        int thread = bench.thread;
        int depth = movableDepth();
        runAlone(() -> false, () -> depthOf(thread) < depth || isStuck(thread));
    }

    /** Lets every thread run. */
    private void resume() {
        Target target = bench.target();
        if (target instanceof History) {
            bench.runningMachine();
        }
        Changes changes = new Changes(bench, -1);
        StringBuilder why = new StringBuilder();
        End end = run(
                target::advance,
                () -> target.scene() instanceof SteppedMachine machine && machine.isAtStandstill(),
                why);
        if (end == End.CUT_SHORT && target.lastThread() >= 0) {
            bench.choose(target.lastThread());
        }
        boolean stands = target instanceof History
                && (end == End.DONE || end == End.BLOCKED)
                && target.scene().exitStatus().isEmpty();
        bench.settleChoice();
        bench.say(changes.text() + why);
        if (stands) {
            bench.say(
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
        History history = bench.history;
        history.catchUp();
        if (bench.thread < 0) {
            history.perform(new Command.Occupy(bench.core));
            bench.settleChoice();
        }
        int thread = bench.thread;
        int resume = history.machine().context(thread).orElseThrow().pc;
        int depth = depthOf(thread);
        history.perform(new Command.Divert(
                thread,
                bench.definitions
                        .program()
                        .symbols()
                        .named(Definitions.PROMPT)
                        .orElseThrow()
                        .value()));
        Changes changes = new Changes(bench, thread).in(bench.definitions.spelling());
        StringBuilder why = new StringBuilder();
        int diversions = history.machine().diversions(thread);
        End end = moveUntil(
                () -> history.perform(new Command.Step(thread, depthOf(thread) <= depth)),
                () -> history.machine().diversions(thread) < diversions || isStuck(thread),
                why);
        history.joinSince(start, line);
        bench.settleChoice();
        bench.say(changes.text() + why);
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
        Target target = bench.target();
        int thread = bench.thread;
        movableDepth();
        long start = target.position();
        Changes changes = new Changes(bench, thread);
        StringBuilder why = new StringBuilder();
        End end = run(
                () -> target instanceof History history
                        ? history.perform(new Command.Step(thread, holdsStores.getAsBoolean()))
                        : target.advance(),
                isDone,
                why);
        bench.settleChoice();
        bench.say(changes.text() + why);
        if (end == End.BLOCKED && target.position() == start && target instanceof History) {
            throw new Refusal(
                    views.doing(thread) + ", so it cannot step; choose another with :thread or :core, or :continue");
        }
        followReplay(end);
        views.here();
    }

    private void followReplay(End end) {
        if (bench.target() instanceof ScheduleReplay rerun && end != End.AT_STOP) {
            bench.choose(rerun.nextThread().orElse(bench.thread));
        }
    }

    /** Moves, and stays just before an instruction that faults. */
    private End run(BooleanSupplier move, BooleanSupplier isDone, StringBuilder why) {
        try {
            return moveUntil(move, isDone, why);
        } catch (SteppedMachine.Crash crash) {
            bench.choose(crash.ending().thread().thread());
            why.append(views.fault(crash)).append("The machine stands just before that.\n");
            return End.AT_STOP;
        }
    }

    private End moveUntil(BooleanSupplier move, BooleanSupplier isDone, StringBuilder why) {
        Target target = bench.target();
        for (long moves = 0; ; moves++) {
            boolean isInterrupted =
                    moves % MOVES_PER_LOOK_AT_THE_KEY == MOVES_PER_LOOK_AT_THE_KEY - 1 && bench.screen.takeInterrupt();
            if (isInterrupted || moves == limit) {
                stoppedAfter = isInterrupted ? OptionalLong.of(moves) : stoppedAfter;
                why.append("stopped after ")
                        .append(Wording.count(moves, "step"))
                        .append('\n');
                return End.CUT_SHORT;
            }
            int threads = target.scene().threadCount();
            if (!bench.stops.during(move)) {
                return End.BLOCKED;
            }
            Optional<Stops.Hit> hit = bench.stops.hit(threads);
            if (hit.isPresent()) {
                why.append(hit.get().text()).append('\n');
                bench.choose(hit.get().thread());
                return End.AT_STOP;
            }
            if (isDone.getAsBoolean()) {
                return End.DONE;
            }
        }
    }

    /** The depth of the chosen thread's calls. It refuses if there is nothing to step. */
    private int movableDepth() {
        if (bench.rerun == null && (bench.runningMachine().isIdle(bench.thread) || bench.thread < 0)) {
            throw new Refusal("core " + bench.core
                    + " has nothing to step; type an instruction, :spawn a routine, or :load a file");
        }
        return depthOf(bench.thread);
    }

    /** It is -1 once the thread has ended. */
    private int depthOf(int thread) {
        return bench.target().scene().context(thread).map(Context::depth).orElse(-1);
    }

    private boolean isStuck(int thread) {
        return bench.target().scene() instanceof SteppedMachine machine && machine.isStuck(thread);
    }
}
