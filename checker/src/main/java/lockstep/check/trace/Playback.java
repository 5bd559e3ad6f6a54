package lockstep.check.trace;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.check.property.Violation;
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

/** Plays a schedule a step at a time, for someone to watch. There are no caches or clocks. */
public final class Playback implements PausedProgram {
    private final Replayer player;
    private final State world;
    private final Listener listener;
    private final Deque<Schedule.Turn> turns;
    private Optional<Violation> violation = Optional.empty();
    private boolean fits = true;

    public Playback(Scenario question, Schedule schedule, Console console, Listener listener) {
        this.player = new Replayer(question, console, true);
        this.world = player.world;
        this.listener = listener;
        this.turns = new ArrayDeque<>(schedule.turns());
        world.listener = listener;
    }

    /** Plays until something has happened, and returns that; or nothing, at the end. */
    public List<Event> step() {
        int before = player.moments.size();
        try {
            while (!turns.isEmpty() && player.moments.size() == before) {
                player.play(nextUnit());
            }
            violation = turns.isEmpty() && fits && violation.isEmpty() ? player.standstill() : violation;
        } catch (Violation.Found e) {
            violation = Optional.of(e.violation);
            turns.clear();
        } catch (Replayer.Misfit | State.OutOfBounds e) {
            fits = false;
            turns.clear();
        }
        world.memory.user = null;
        List<Event> happened = List.copyOf(player.moments.subList(before, player.moments.size()));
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

    /** Whether a thread is in the critical section. */
    public boolean isInside(int thread) {
        return world.strands.get(thread).isInside || world.strands.get(thread).phase == GuestThread.Phase.HOLDING;
    }

    /** Whether a thread of a lock test is in none of the lock's routines, and so has no place in the code. */
    public boolean isBetweenCalls(int thread) {
        return !world.strands.get(thread).phase.runsCode();
    }

    @Override
    public Program program() {
        return world.question.program();
    }

    @Override
    public GuestMemory memory() {
        return world.memory;
    }

    @Override
    public List<ThreadReport> threads() {
        return world.strands.stream()
                .filter(this::lives)
                .map(strand -> ThreadReports.of(
                        program(), memory(), strand.id, strand.context, world.waitOf(strand), player.polledBy(strand)))
                .toList();
    }

    @Override
    public int threadCount() {
        return world.strands.size();
    }

    @Override
    public Optional<Context> context(int thread) {
        return strand(thread).map(strand -> strand.context);
    }

    @Override
    public Optional<StoreBuffer> buffer(int thread) {
        return strand(thread).map(strand -> strand.buffer);
    }

    @Override
    public OptionalInt exitStatus() {
        return world.kernel.exitStatus();
    }

    private Optional<GuestThread> strand(int thread) {
        return world.strands.stream()
                .filter(strand -> strand.id == thread && lives(strand))
                .findFirst();
    }

    private boolean lives(GuestThread strand) {
        return strand.phase != GuestThread.Phase.ENDED && !world.isOver();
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

    private void announce(Event moment) {
        if (moment instanceof Event.Ran ran) {
            ran.accesses().stream()
                    .filter(Event.Access::isWrite)
                    .forEach(store -> listener.stored(store.address(), store.size()));
        }
    }
}
