package lockstep.check.loops;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lockstep.check.property.Violation;
import lockstep.check.space.StateSpace;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.step.Move;
import lockstep.check.step.StepListener;
import lockstep.check.step.Stepper;

/** Lets the timers of a bare machine tick on and on, to find the counts that keep it from coming back to a state. */
final class TickProbe implements StepListener {
    private static final int TICKS = 12;
    private static final int MOVES_PER_TICK = 200;

    private final StateSpace space;
    private final Sums sums;

    private TickProbe(StateSpace space) {
        this.space = space;
        this.sums = new Sums(space.state.code());
    }

    /** The additions and subtractions that never give the same result twice, from a state on. */
    static BitSet countsFrom(StateSpace space, int state) {
        TickProbe probe = new TickProbe(space);
        space.codec.decode(state);
        try {
            space.listening(probe, probe::run);
        } catch (Violation.Found e) {
            // The search will come to this by itself.
            return new BitSet();
        }
        return space.state.isOver() ? new BitSet() : probe.sums.neverRepeated(TICKS / 2);
    }

    @Override
    public void after(GuestThread core, int op, List<Event.Access> accesses) {
        sums.note(op, core.context);
    }

    private void run() {
        Stepper stepper = space.stepper;
        for (int tick = 0; tick < TICKS; tick++) {
            Set<Integer> ticked = new HashSet<>();
            for (int made = 0; made < MOVES_PER_TICK && !space.state.isOver(); made++) {
                for (Move interrupt : stepper.candidates.interrupts()) {
                    if (!ticked.contains(interrupt.thread()) && stepper.make(interrupt) && stepper.step.ticks) {
                        ticked.add(interrupt.thread());
                    }
                }
                List<Move> moves = stepper.candidates.moves();
                if (!moves.isEmpty() && !space.state.isOver()) {
                    stepper.make(moves.get(made % moves.size()));
                }
            }
        }
    }
}
