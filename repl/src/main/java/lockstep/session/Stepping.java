package lockstep.session;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.cpu.Context;
import lockstep.expression.Frame;
import lockstep.expression.Routine;
import lockstep.history.Grain;
import lockstep.history.History;
import lockstep.history.LineStarts;
import lockstep.history.ScheduleReplay;
import lockstep.history.Target;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.machine.stepping.Command;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.prompt.CommandWords;
import lockstep.prompt.Commands;
import lockstep.request.Refusal;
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
                "step s",
                "[N]",
                "Run N lines of this thread, of C or of assembly. The others, and the timer, stand still. Its buffered"
                        + " stores stay until :drain, a fence or a full buffer."
                        + " From C, it does not stop in the library.",
                argument -> step(argument, state.grain()));
        commands.add(
                "next n", "[N]", "The same, but run each call to its end.", argument -> next(argument, state.grain()));
        commands.add(
                "stepi si", "[N]", "Run N instructions, even in C.", argument -> step(argument, Grain.INSTRUCTION));
        commands.add(
                "nexti ni",
                "[N]",
                "The same, but run each call to its end.",
                argument -> next(argument, Grain.INSTRUCTION));
        commands.add(
                "until u",
                "[PLACE]",
                "Run this thread out of a loop, or up to a place. Alone, it is :next, but never stops after a jump"
                        + " backwards. It also stops when the routine returns.",
                this::until);
        commands.add("finish fin", "Run this thread until its routine returns.", this::finish);
        commands.add(
                "continue c run",
                "Run all threads, up to a breakpoint or a watch. Ctrl-C stops them and keeps the state.",
                this::resume);
    }

    private void step(String argument, Grain grain) {
        long[] left = {CommandWords.count(argument)};
        if (grain == Grain.INSTRUCTION) {
            runAlone(grain, () -> true, () -> --left[0] == 0);
            return;
        }
        int thread = state.thread;
        LineStarts lines = new LineStarts(state.target());
        // A replay also stops where its schedule turns to another thread, since that may be in the middle of a line.
        BooleanSupplier turns = () -> state.target() instanceof ScheduleReplay rerun && rerun.startsTurn();
        runAlone(
                grain,
                () -> !state.frame().instruction().inLibrary(),
                () -> ((lines.follow() || turns.getAsBoolean()) && --left[0] == 0) || waitsInVain(thread));
    }

    /** Steps, but runs a call to its end. */
    private void next(String argument, Grain grain) {
        long[] left = {CommandWords.count(argument)};
        runOverCalls(grain, () -> --left[0] == 0);
    }

    private void until(String argument) {
        int thread = state.thread;
        Grain grain = state.grain();
        int depth = routineDepth(grain);
        if (argument.isEmpty()) {
            long from = (grain == Grain.LINE
                            ? state.frame().usersInstruction()
                            : state.frame().instruction())
                    .address();
            runOverCalls(grain, () -> depthOf(thread) < depth || addressOf(thread) > from);
            return;
        }
        Set<Long> goals =
                state.stopsAt(argument).stream().map(Instruction::address).collect(Collectors.toSet());
        Routine own =
                Routine.around(state.frame().usersInstruction(), state.view().program());
        // As in gdb, a recursive call's arrival does not count.
        boolean isOwn = own.instructions().stream().anyMatch(instruction -> goals.contains(instruction.address()));
        runAlone(
                grain,
                () -> false,
                () -> depthOf(thread) < depth
                        || isStuck(thread)
                        || (goals.contains(addressOf(thread)) && (!isOwn || depthOf(thread) == depth)));
    }

    private void finish() {
        int thread = state.thread;
        Grain grain = state.grain();
        // From C, all of a call into the library is one routine.
        int latest = Math.min(movableDepth(), routineDepth(grain) + 1);
        int depth = state.level == 0 ? latest : state.calls().get(state.level).depth();
        runAlone(grain, () -> false, () -> depthOf(thread) < depth || isStuck(thread));
    }

    /** Runs from one line or instruction of this routine, or of its callers, to the next, until one is the last. */
    private void runOverCalls(Grain grain, BooleanSupplier isLast) {
        int thread = state.thread;
        int[] depth = {routineDepth(grain)};
        LineStarts lines = new LineStarts(state.target());
        runAlone(grain, () -> depthOf(thread) <= depth[0], () -> {
            boolean arrives = grain == Grain.INSTRUCTION
                    || (lines.follow() && (!lines.isMidLine() || depthOf(thread) < depth[0]));
            if (grain == Grain.LINE && !isInLibrary(thread)) {
                depth[0] = Math.min(depth[0], depthOf(thread));
            }
            return (arrives
                            && state.target().lastThread() == thread
                            && depthOf(thread) <= depth[0]
                            && isLast.getAsBoolean())
                    || (grain == Grain.LINE ? waitsInVain(thread) : depthOf(thread) > depth[0] && isStuck(thread));
        });
    }

    /** Lets every thread run. */
    private void resume() {
        Target target = state.target();
        if (target instanceof History) {
            state.runningMachine();
        }
        Changes changes = new Changes(state, -1).by(state.grain());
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
        history.perform(new Command.Divert(thread, state.definitions.promptStart(), state.definitions.entryOf(line)));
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
        if (history.machine().context(thread).isEmpty() && line.keywords().anyMatch(word -> word.startsWith("ret"))) {
            state.say("that 'ret' left the thread's outermost routine; :back undoes it");
        }
        if (!isBack) {
            views.here();
        }
    }

    /** Runs the chosen thread while the others stand still; or in a replay, whichever thread the schedule names. */
    private void runAlone(Grain grain, BooleanSupplier holdsStores, BooleanSupplier isDone) {
        Target target = state.target();
        int thread = state.thread;
        movableDepth();
        long start = target.position();
        Changes changes = new Changes(state, thread).by(grain);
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
        views.here(grain);
    }

    private void followReplay(End end) {
        if (state.target() instanceof ScheduleReplay rerun && end != End.AT_STOP) {
            boolean lives = rerun.scene().context(rerun.lastThread()).isPresent();
            state.choose(rerun.nextThread().orElse(lives ? rerun.lastThread() : state.thread));
        }
    }

    /** Moves, and stays just before an instruction that faults. */
    private End run(BooleanSupplier move, BooleanSupplier isDone, StringBuilder why) {
        try {
            return moveUntil(move, isDone, why);
        } catch (SteppedMachine.Crash crash) {
            state.choose(crash.ending().thread().thread());
            state.isAtFault = true;
            why.append(views.fault(crash)).append("The machine stands just before that.\n");
            return End.AT_STOP;
        }
    }

    private End moveUntil(BooleanSupplier move, BooleanSupplier isDone, StringBuilder why) {
        Target target = state.target();
        state.isAtFault = false;
        state.level = 0;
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
            SteppedMachine machine = state.machine();
            boolean hasOthers = machine.threads().stream().anyMatch(report -> !machine.isIdle(report.thread()));
            throw new Refusal("core " + state.core + " has nothing to step; "
                    + (hasOthers
                            ? "choose another thread with :thread, or :continue"
                            : "type an instruction, :spawn a routine, or :load a file"));
        }
        return depthOf(state.thread);
    }

    /** The same for the routine that the user sees it in, which by lines is never the library's. */
    private int routineDepth(Grain grain) {
        int depth = movableDepth();
        if (grain == Grain.INSTRUCTION || depth < 0) {
            return depth;
        }
        Code code = state.target().scene().program().code();
        int[] calls = state.frame().context().backtrace();
        return IntStream.range(0, calls.length)
                .filter(level -> !code.instructionOf(calls[level]).inLibrary())
                .map(level -> depth - level)
                .findFirst()
                // A new thread has yet to call its routine.
                .orElse(depth + 1);
    }

    private long addressOf(int thread) {
        return depthOf(thread) < 0
                ? 0
                : new Frame(state.target().scene(), thread).instruction().address();
    }

    private boolean isInLibrary(int thread) {
        return depthOf(thread) < 0
                || new Frame(state.target().scene(), thread).instruction().inLibrary();
    }

    /** A loop within one line would never end its step. Outside the library, the stores of that step are held. */
    private boolean waitsInVain(int thread) {
        return state.target().scene() instanceof SteppedMachine machine
                && (machine.isStuck(thread) || (machine.spins(thread) && !isInLibrary(thread)));
    }

    /** It is -1 once the thread has ended. */
    private int depthOf(int thread) {
        return state.target().scene().context(thread).map(Context::depth).orElse(-1);
    }

    private boolean isStuck(int thread) {
        return state.target().scene() instanceof SteppedMachine machine && machine.isStuck(thread);
    }
}
