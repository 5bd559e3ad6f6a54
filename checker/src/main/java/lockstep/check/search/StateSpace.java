package lockstep.check.search;

import java.util.BitSet;
import java.util.Optional;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.Liveness;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.check.state.StateCodec;
import lockstep.check.step.Stepper;
import lockstep.kernel.Console;

/** The states of a program under some reductions, and the moves between them. */
public final class StateSpace {
    public final State world;
    public final Stepper stepper;
    public final StateCodec codec;
    public final Spins spins;
    public final int start;

    public StateSpace(Scenario question, Reductions reductions, Liveness liveness, BitSet shown, Console input) {
        this.world = new State(question, reductions, input, false);
        this.stepper = new Stepper(world, reductions, liveness::isReturnSite, Optional.empty());
        this.codec = new StateCodec(reductions, liveness, stepper.interpreter, shown);
        this.spins = new Spins(world, stepper, codec);
        this.start = codec.encode(world);
    }

    /** Whether a thread has come to spin for a lock that must be fair, and is not yet noted as waiting. */
    public boolean beginsToSpin(int thread) {
        GuestThread strand = world.strands.get(thread);
        return stepper.harness.isPresent()
                && stepper.harness.get().watchesForWaiting(strand)
                && world.isAwake(strand)
                && spins.isSpinning(thread);
    }
}
