package lockstep.history;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import lockstep.bytecode.Fault;
import lockstep.link.Program;
import lockstep.machine.observe.PausedProgram;
import lockstep.machine.stepping.Command;
import lockstep.machine.stepping.SteppedMachine;
import lockstep.request.Refusal;
import lockstep.snippet.Definitions;
import lockstep.snippet.Snippet;
import org.jspecify.annotations.Nullable;

/**
 * The live machine, and all that it has done. The past is a list of commands and a few snapshots: any moment is reached
 * by restoring the last snapshot before it, and doing the commands again.
 */
public final class History implements Target {
    private static final int MOVES_PER_SNAPSHOT = 100_000;
    private static final int MOST_SNAPSHOTS = 48;

    private final GuestConsole console;
    private final Definitions definitions;
    private final NavigableMap<Long, Landmark> landmarks = new TreeMap<>();

    /** The move at a position is the one with the greatest key that is no greater, so a repeated one is kept once. */
    private final NavigableMap<Long, Move> moves = new TreeMap<>();

    private final NavigableMap<Long, Leap> leapsByEnd = new TreeMap<>();
    private SteppedMachine machine;
    private @Nullable Move latest;
    private long position;
    private long end;
    private long nextLandmark;

    private sealed interface Move {}

    private record Perform(Command command) implements Move {}

    /** The machine takes on a program that has grown. */
    private record Grow(Supplier<Program> program) implements Move {}

    /** Moves that count as one step, as those of a typed line do; or as none, as a definition does. */
    private record Leap(long start, Optional<Snippet> line) {
        int steps() {
            return line.isPresent() ? 1 : 0;
        }
    }

    private record Landmark(SteppedMachine.Checkpoint snapshot, int written) {}

    public History(SteppedMachine machine, Definitions definitions, GuestConsole console) {
        this.machine = machine;
        this.definitions = definitions;
        this.console = console;
        mark();
    }

    public SteppedMachine machine() {
        return machine;
    }

    /** The machine as it is now, but knowing even those names that were defined after this moment. */
    public SteppedMachine view() {
        return isCurrent() ? machine : machine.restored(machine.checkpoint(), definitions.program());
    }

    @Override
    public PausedProgram scene() {
        return machine;
    }

    @Override
    public long position() {
        return position;
    }

    /** Gives the machine any definitions that it lacks. */
    public void catchUp() {
        if (!isCurrent()) {
            forgetFuture();
            machine = view();
            note(new Grow(definitions.recipe()));
            leapsByEnd.put(position, new Leap(position - 1, Optional.empty()));
            mark();
        }
    }

    /** Carries out a new command. If it is not possible, or faults, the machine stays as it was. */
    public boolean perform(Command command) {
        catchUp();
        int typed = console.typed();
        try {
            if (!machine.perform(command)) {
                return false;
            }
        } catch (SteppedMachine.Crash | Fault | Refusal e) {
            console.keepTyped(typed);
            restore(position);
            throw e;
        }
        forgetFuture();
        note(latest instanceof Perform last && last.command().equals(command) ? last : new Perform(command));
        if (position >= nextLandmark) {
            mark();
        }
        return true;
    }

    /** The typed lines that ran between two positions. */
    public List<Snippet> linesBetween(long from, long to) {
        return leapsByEnd.subMap(from, false, to, true).values().stream()
                .flatMap(leap -> leap.line().stream())
                .toList();
    }

    /** Makes the moves of a typed line, since a position, count as one step. */
    public void joinSince(long start, Snippet line) {
        leapsByEnd.tailMap(start, false).clear();
        if (position > start) {
            leapsByEnd.put(position, new Leap(start, Optional.of(line)));
        }
    }

    /** Goes back to a position for good. */
    public void abandonSince(long start) {
        seek(start);
        forgetFuture();
    }

    @Override
    public boolean advance() {
        return perform(new Command.Advance());
    }

    @Override
    public void seek(long goal) {
        if (goal < position || requireNonNull(landmarks.floorKey(goal)) > position) {
            restore(goal);
        }
        while (position < goal) {
            redo();
        }
    }

    @Override
    public boolean redo() {
        if (position == end) {
            return false;
        }
        Move move = moves.floorEntry(position++).getValue();
        if (move instanceof Perform perform) {
            machine.perform(perform.command());
        } else {
            machine = machine.restored(
                    machine.checkpoint(), ((Grow) move).program().get());
        }
        return true;
    }

    @Override
    public boolean canRedo() {
        return position < end;
    }

    @Override
    public boolean isBetweenSteps() {
        Map.Entry<Long, Leap> leap = leapsByEnd.higherEntry(position);
        return leap == null
                || leap.getValue().start() > position
                || (leap.getValue().start() == position && leap.getValue().steps() > 0);
    }

    @Override
    public boolean startsTurn() {
        if (position == 0
                || leapsByEnd.containsKey(position)
                || !(moves.floorEntry(position - 1).getValue() instanceof Perform last)
                || !(moves.floorEntry(position).getValue() instanceof Perform next)) {
            return true;
        }
        if (last.command() instanceof Command.Step one && next.command() instanceof Command.Step other) {
            return one.thread() != other.thread();
        }
        return !(last.command() instanceof Command.Advance && next.command() instanceof Command.Advance);
    }

    @Override
    public long stepsBack(long steps) {
        long place = position;
        long goal = position;
        for (long left = steps; left > 0 && place > 0; ) {
            Map.Entry<Long, Leap> leap = leapsByEnd.floorEntry(place);
            boolean leaps = leap != null && leap.getKey() == place;
            long taken = leaps
                    ? requireNonNull(leap).getValue().steps()
                    : Math.min(left, place - (leap == null ? 0 : leap.getKey()));
            place = leaps ? requireNonNull(leap).getValue().start() : place - taken;
            goal = taken > 0 ? place : goal;
            left -= taken;
        }
        return goal;
    }

    /** The position so many steps on, along the way that was taken before; or as far as that goes. */
    public long stepsOn(long steps) {
        long place = position;
        long left = steps;
        while (place < end) {
            Map.Entry<Long, Leap> leap = leapsByEnd.higherEntry(place);
            boolean leaps = leap != null && leap.getValue().start() <= place;
            long taken = leaps
                    ? requireNonNull(leap).getValue().steps()
                    : Math.max(
                            1,
                            Math.min(left, (leap == null ? end : leap.getValue().start()) - place));
            if (taken > left) {
                break;
            }
            place = leaps ? requireNonNull(leap).getKey() : place + taken;
            left -= taken;
        }
        return place;
    }

    @Override
    public long landmarkBefore(long later) {
        return requireNonNull(landmarks.lowerKey(later));
    }

    @Override
    public int lastThread() {
        return machine.lastThread();
    }

    @Override
    public OptionalInt nextThread() {
        Map.Entry<Long, Leap> leap = leapsByEnd.higherEntry(position);
        long last = leap != null && leap.getValue().start() <= position ? leap.getKey() - 1 : position;
        return position < end
                        && moves.floorEntry(last).getValue() instanceof Perform next
                        && next.command() instanceof Command.Step step
                ? OptionalInt.of(step.thread())
                : OptionalInt.empty();
    }

    @Override
    public Optional<String> placeless(int thread) {
        return machine.isIdle(thread) ? Optional.of("is at the prompt") : Optional.empty();
    }

    private boolean isCurrent() {
        return machine.program().code() == definitions.program().code();
    }

    private void note(Move move) {
        if (move != latest) {
            moves.put(position, move);
            latest = move;
        }
        end = ++position;
    }

    private void forgetFuture() {
        if (position < end) {
            moves.tailMap(position, true).clear();
            landmarks.tailMap(position, false).clear();
            leapsByEnd.tailMap(position, false).clear();
            latest = null;
            end = position;
            nextLandmark = landmarks.lastKey() + MOVES_PER_SNAPSHOT;
        }
    }

    private void restore(long goal) {
        Map.Entry<Long, Landmark> landmark = landmarks.floorEntry(goal);
        SteppedMachine.Checkpoint snapshot = landmark.getValue().snapshot();
        machine = machine.restored(snapshot, snapshot.program());
        console.written = landmark.getValue().written();
        position = landmark.getKey();
        while (position < goal) {
            redo();
        }
    }

    /** Takes a snapshot. To make room it drops the one that leaves the smallest gap for its age. */
    private void mark() {
        landmarks.put(position, new Landmark(machine.checkpoint(), console.written));
        nextLandmark = position + MOVES_PER_SNAPSHOT;
        if (landmarks.size() > MOST_SNAPSHOTS) {
            landmarks.remove(Collections.min(
                    landmarks.subMap(0L, false, position, false).keySet(),
                    Comparator.comparingDouble(
                            key -> (landmarks.higherKey(key) - landmarks.lowerKey(key)) / (double) (position - key))));
        }
    }
}
