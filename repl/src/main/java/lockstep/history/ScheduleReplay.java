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
    private final List<Event> moments = new ArrayList<>();
    private Playback playback;
    private long position;

    public ScheduleReplay(Scenario question, Schedule schedule, GuestConsole console, PausedProgram.Listener listener) {
        this.start = () -> new Playback(question, schedule, console, listener);
        this.console = console;
        this.playback = start.get();
    }

    /** What has happened up to here. */
    public List<Event> moments() {
        return Collections.unmodifiableList(moments);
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
            moments.clear();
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
        moments.addAll(playback.step());
        position++;
        return true;
    }

    @Override
    public boolean advance() {
        return redo();
    }

    @Override
    public int lastThread() {
        return moments.isEmpty() ? -1 : moments.get(moments.size() - 1).thread();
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
