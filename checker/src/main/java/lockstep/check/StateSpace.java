package lockstep.check;

import java.util.BitSet;
import java.util.Optional;
import lockstep.kernel.Console;

/** The states of a program under some reductions, and the moves between them. */
final class StateSpace {
    final State world;
    final Stepper stepper;
    final StateCodec codec;
    final Spins spins;
    final int start;

    StateSpace(Scenario question, Reductions reductions, Liveness liveness, BitSet shown, Console input) {
        this.world = new State(question, reductions, input, false);
        this.stepper = new Stepper(world, reductions, liveness::isReturnSite, Optional.empty());
        this.codec = new StateCodec(reductions, liveness, stepper.interpreter, shown);
        this.spins = new Spins(world, stepper, codec);
        this.start = codec.encode(world);
    }

    /** Whether a thread has come to spin for a lock that must be fair, and is not yet noted as waiting. */
    boolean beginsToSpin(int thread) {
        GuestThread strand = world.strands.get(thread);
        return stepper.harness.isPresent()
                && stepper.harness.get().watchesForWaiting(strand)
                && world.isAwake(strand)
                && spins.isSpinning(thread);
    }
}
