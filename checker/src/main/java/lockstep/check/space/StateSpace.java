package lockstep.check.space;

import java.util.Optional;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.state.StateCodec;
import lockstep.check.step.StepListener;
import lockstep.check.step.Stepper;
import lockstep.cpu.Liveness;

/** The states of a program under some reductions, and the moves between them. */
public final class StateSpace {
    /** A thread is followed no further than this to see whether it waits for a lock. */
    private static final int LONGEST_SPIN = 50_000;

    public final State state;
    public final Stepper stepper;
    public final StateCodec codec;
    public final Spins spins;
    public final int start;

    public final Liveness liveness;

    public StateSpace(State unstarted, Liveness liveness, Settings settings) {
        this.state = unstarted;
        this.liveness = liveness;
        this.stepper = new Stepper(state, Optional.of(liveness), settings.input(), false);
        this.codec = new StateCodec(state, liveness, stepper.interpreter, settings.shownRegisters());
        this.spins = new Spins(stepper, codec, LONGEST_SPIN);
        this.start = codec.encode();
    }

    /** Another state on the same store, for another host thread. */
    StateSpace twin(Settings settings) {
        return new StateSpace(new State(state.scenario, state.reductions, state.store), liveness, settings);
    }

    /** Whether a thread has come to spin for a lock that must be fair, and is not yet noted as waiting. */
    public boolean beginsToSpin(GuestThread thread) {
        return stepper.harness.isPresent()
                && stepper.harness.get().watchesForWaiting(thread)
                && state.isAwake(thread)
                && !spins.gaveUp()
                && spins.isSpinning(thread);
    }

    /** Does something while another listener hears of the steps. */
    public void listening(StepListener listener, Runnable action) {
        StepListener usual = stepper.step.listener;
        stepper.step.listener = listener;
        try {
            action.run();
        } finally {
            stepper.step.listener = usual;
        }
    }
}
