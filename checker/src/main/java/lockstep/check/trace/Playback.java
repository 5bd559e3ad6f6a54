package lockstep.check.trace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.check.property.Violation;
import lockstep.check.property.Waiter;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.kernel.Console;
import lockstep.link.Program;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.observe.ThreadReport;
import lockstep.machine.observe.ThreadReports;
import lockstep.memory.GuestMemory;
import lockstep.memory.StoreBuffer;
import lockstep.provenance.Provenance;

/** Plays a schedule a step at a time, for someone to watch. There are no caches or clocks. */
public final class Playback implements PausedProgram {
    private final Replayer replayer;
    private final State state;
    private final Listener listener;
    private final Deque<Schedule.Turn> turns;
    private Optional<Violation> violation = Optional.empty();
    private boolean fits = true;

    public Playback(Scenario scenario, Schedule schedule, Console console, Listener listener) {
        this.replayer = new Replayer(scenario, schedule, console, true);
        this.state = replayer.state;
        this.listener = listener;
        this.turns = new ArrayDeque<>(schedule.turns());
        state.listener = listener;
    }

    /** Plays until something has happened, and returns that; or nothing, at the end. */
    public List<Event> step() {

        try {
            while (!turns.isEmpty() && !replayer.narrator.hasNews()) {
                replayer.play(nextUnit());
            }
            if (turns.isEmpty() && fits && violation.isEmpty()) {
                replayer.checkProgress();
            }
        } catch (Violation.Found e) {
            violation = Optional.of(e.violation());
            turns.clear();
        } catch (Replayer.Misfit | OutOfBounds e) {
            fits = false;
            turns.clear();
        }

        List<Event> happened = replayer.narrator.take();
        happened.forEach(this::announce);
        return happened;
    }

    public boolean isAtEnd() {
        return turns.isEmpty();
    }

    /** The thread whose turn is next. */
    public OptionalInt nextThread() {
        return turns.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(turns.getFirst().thread());
    }

    /** What has gone wrong, at the end. */
    public Optional<Violation> violation() {
        return violation;
    }

    /** Whether every turn so far could be taken. If not, the schedule was made for another program. */
    public boolean fits() {
        return fits;
    }

    /** The names of its threads and addresses, as they are now. */
    public Provenance provenance() {
        return state.provenance.orElseThrow();
    }

    /** What a thread that sleeps or spins is waiting for. */
    public Waiter waiter(int thread) {
        GuestThread waiting = state.threads.get(thread);
        return Waiter.of(state, waiting, Optional.of(replayer.laps.polledBy(waiting)));
    }

    /** Whether a thread is in the critical section. */
    public boolean isInside(int thread) {
        return state.criticalSection.holder() == thread || state.threads.get(thread).phase == GuestThread.Phase.HOLDING;
    }

    /** Whether a thread of a lock test is in none of the lock's routines, and so has no place in the code. */
    public boolean isBetweenCalls(int thread) {
        return !state.threads.get(thread).phase.runsCode();
    }

    @Override
    public Program program() {
        return state.scenario.program();
    }

    @Override
    public GuestMemory memory() {
        return state.memory();
    }

    @Override
    public List<ThreadReport> threads() {
        return state.threads.stream()
                .filter(this::lives)
                .map(each -> ThreadReports.of(
                        program(), memory(), each.id, each.context, state.waitOf(each), replayer.laps.polledBy(each)))
                .toList();
    }

    @Override
    public int threadCount() {
        return state.threads.size();
    }

    @Override
    public Optional<Context> context(int thread) {
        return living(thread).map(each -> each.context);
    }

    @Override
    public Optional<StoreBuffer> buffer(int thread) {
        return living(thread).map(each -> each.buffer);
    }

    @Override
    public OptionalInt exitStatus() {
        return state.kernel().exitStatus();
    }

    private Optional<GuestThread> living(int thread) {
        return state.threads.stream()
                .filter(each -> each.id == thread && lives(each))
                .findFirst();
    }

    private boolean lives(GuestThread thread) {
        return thread.phase != GuestThread.Phase.ENDED && !state.isOver();
    }

    /** Takes one unit, or one store, off the front of the turns. */
    private Schedule.Turn nextUnit() {
        Schedule.Turn turn = turns.removeFirst();
        if ((turn.action() != Schedule.Action.RUN && turn.action() != Schedule.Action.DRAIN) || turn.number() <= 1) {
            return turn;
        }
        turns.addFirst(new Schedule.Turn(turn.thread(), turn.action(), turn.number() - 1));
        return new Schedule.Turn(turn.thread(), turn.action(), 1);
    }

    private void announce(Event event) {
        if (event instanceof Event.Ran ran) {
            ran.accesses().stream()
                    .filter(Event.Access::isWrite)
                    .forEach(store -> listener.stored(store.address(), store.size()));
        }
    }
}
