package lockstep.check.step;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Outputs;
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

    /** False if a cycle with it is no livelock: it makes progress, or is bad luck that cannot last. */
    public boolean mayRepeat;

    /** The id of what it has printed, among the state's outputs. */
    public int printed;

    public StepListener listener = StepListener.NONE;

    /** What the latest unit read and wrote. */
    public final List<Event.Access> accesses = new ArrayList<>();

    private @Nullable GuestThread thread;
    private int choice;

    void begin(GuestThread mover, int alternative) {
        thread = mover;
        choice = alternative;
        units = 0;
        unitsBeforeVisible = 0;
        visibleAccesses = List.of();
        alternatives = 1;
        mayRepeat = true;
        printed = Outputs.EMPTY;
    }

    GuestThread thread() {
        return requireNonNull(thread);
    }

    /** Takes one of so many alternatives. */
    int choose(int count) {
        int chosen = choice % count;
        choice /= count;
        alternatives *= count;
        return chosen;
    }
}
