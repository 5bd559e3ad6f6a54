package lockstep.check.step;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import lockstep.check.footprint.Footprint;
import lockstep.check.lookahead.Early;
import lockstep.check.order.Slot;
import lockstep.check.pool.Outputs;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import org.jspecify.annotations.Nullable;

/** The move that a {@link Stepper} is making, or has just made. */
public final class Step {
    /** How many units it has, and how many come before its visible one. */
    public int units;

    public int unitsBeforeVisible;

    /** The first operation of its visible unit, and that unit's accesses. */
    public int visibleOp;

    public List<Event.Access> visibleAccesses = List.of();

    /** How many alternatives its choices have had together. */
    public int alternatives;

    /** Whether it enters a critical section. */
    public boolean progresses;

    /**
     * Whether it is a spurious wake-up, or has an sc fail for no reason. That may happen, but need not, and cannot
     * last.
     */
    public boolean isByChance;

    /** Whether it ends a wait on a condition by its deadline. */
    public boolean timesOut;

    /** Whether it has changed a word that is not its thread's alone. */
    public boolean changesShared;

    /** Whether it has stopped after a long stretch of plain accesses, and has more to do. */
    public boolean endsStretch;

    /** Whether it has ended only because it was so long. */
    public boolean isCutOff;

    /** Whether its visible step is a whole call of the library. */
    public boolean isCall;

    /** The id of what it has printed, among the state's outputs. */
    public int printed;

    /** Whether the thread sleeps or spins in a call that is as good as not begun. */
    public boolean waitsAtCall;

    /** What that call waits for. */
    public long lock;

    /** If it must wait for its store buffer, the oldest entry that holds it back. */
    public int blockingEntry;

    /** What it has performed ahead of its thread, after its units. */
    public List<Early> early = List.of();

    /** The last of that, if it is a load which could as well come later, unless its bytes are written first. */
    public Optional<Slot> loneLoad = Optional.empty();

    public final Footprint.Builder footprint = new Footprint.Builder();

    /** For each unit that has taken another alternative than the first, its number and that alternative. */
    public final Map<Integer, Integer> choices = new TreeMap<>();

    public StepListener listener = StepListener.NONE;

    /** What the latest unit read and wrote. */
    public final List<Event.Access> accesses = new ArrayList<>();

    /** On a bare machine, at how many places in it an interrupt could have come. */
    public int openings;

    /** Whether one has come, and whether that took a tick of the timer. */
    public boolean isInterrupted;

    public boolean ticks;

    /** Whether the thread has gone to sleep. */
    boolean sleeps;

    private @Nullable GuestThread thread;
    private int choice;

    void begin(GuestThread mover, int alternative) {
        thread = mover;
        choice = alternative;
        units = 0;
        early = List.of();
        loneLoad = Optional.empty();
        blockingEntry = 0;
        unitsBeforeVisible = 0;
        visibleAccesses = List.of();
        alternatives = 1;
        progresses = false;
        isByChance = false;
        timesOut = false;
        isCall = false;
        printed = Outputs.EMPTY;
        waitsAtCall = false;
        sleeps = false;
        openings = 0;
        isInterrupted = false;
        ticks = false;
        footprint.clear();
        choices.clear();
    }

    GuestThread thread() {
        return requireNonNull(thread);
    }

    /** Takes one of so many alternatives in a unit. */
    int choose(int count) {
        if (choice != 0 && count > 1) {
            choices.putIfAbsent(units - 1, choice);
        }
        return pick(count);
    }

    /** The same outside any. */
    int pick(int count) {
        int chosen = choice % count;
        choice /= count;
        alternatives *= count;
        return chosen;
    }
}
