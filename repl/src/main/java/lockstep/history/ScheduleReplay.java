package lockstep.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.trace.Playback;
import lockstep.check.trace.Schedule;
import lockstep.machine.observe.PausedProgram;

/** The replay of a schedule. Schedules are short, so going back is playing again from the start. */
public final class ScheduleReplay implements Target {
    private final Supplier<Playback> start;
    private final GuestConsole console;
    private final List<Event> events = new ArrayList<>();
    private Playback playback;
    private long position;

    public ScheduleReplay(Scenario scenario, Schedule schedule, GuestConsole console, PausedProgram.Listener listener) {
        this.start = () -> new Playback(scenario, schedule, console, listener);
        this.console = console;
        this.playback = start.get();
    }

    /** What has happened up to here. */
    public List<Event> events() {
        return Collections.unmodifiableList(events);
    }

    @Override
    public Playback scene() {
        return playback;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public void seek(long goal) {
        if (goal < position) {
            console.written = 0;
            playback = start.get();
            events.clear();
            position = 0;
        }
        boolean goesOn = true;
        while (position < goal && goesOn) {
            goesOn = redo();
        }
    }

    @Override
    public long stepsBack(long steps) {
        return Math.max(0, position - steps);
    }

    @Override
    public long landmarkBefore(long later) {
        return 0;
    }

    @Override
    public boolean redo() {
        if (playback.isAtEnd()) {
            return false;
        }
        events.addAll(playback.step());
        position++;
        return true;
    }

    @Override
    public boolean canRedo() {
        return !playback.isAtEnd();
    }

    @Override
    public boolean isBetweenSteps() {
        return true;
    }

    @Override
    public boolean startsTurn() {
        return nextThread().orElse(-1) != lastThread();
    }

    @Override
    public boolean advance() {
        return redo();
    }

    @Override
    public int lastThread() {
        return events.isEmpty() ? -1 : events.get(events.size() - 1).thread();
    }

    @Override
    public OptionalInt nextThread() {
        return playback.nextThread();
    }

    @Override
    public Optional<String> placeless(int thread) {
        return playback.isBetweenCalls(thread)
                ? Optional.of(playback.isInside(thread) ? "is in the critical section" : "is outside the lock")
                : Optional.empty();
    }
}
