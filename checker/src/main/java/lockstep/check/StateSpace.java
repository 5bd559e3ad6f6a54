package lockstep.check;

import java.util.BitSet;
import java.util.Optional;
import lockstep.kernel.Console;

/** The states of a program under some reductions, and the moves between them. */
final class StateSpace {
    /** A spin that takes more moves than this to go round is not seen as waiting. */
    private static final int LONGEST_LAP = 100;

    final World world;
    final Stepper stepper;
    final StateCodec codec;
    final int start;

    StateSpace(Question question, Reductions reductions, Liveness liveness, BitSet shown, Console input) {
        this.world = new World(question, reductions, input, false);
        this.stepper = new Stepper(world, reductions, liveness::isReturnSite, Optional.empty());
        this.codec = new StateCodec(reductions, liveness, stepper.interpreter, shown);
        this.start = codec.encode(world);
    }

    /**
     * If a thread could now go round a loop alone, and leave everything as it is, notes that it waits.
     *
     * @return how many units that takes, or 0
     */
    int noteIfSpinning(int thread) {
        if (stepper.harness.isEmpty() || !stepper.harness.get().watchesForWaiting(world.strands.get(thread))) {
            return 0;
        }
        long[] before = codec.fingerprint(world);
        int units = 0;
        boolean isBack = false;
        try {
            for (int moves = 0;
                    moves < LONGEST_LAP && !isBack && canSpinOn(thread) && stepper.make(Move.run(thread));
                    moves++) {
                units += stepper.units;
                isBack = codec.isIn(world, before);
            }
        } catch (Violation.Found e) {
            // It was no spin. The search will come to this violation by itself.
            isBack = false;
        }
        codec.decode(before, world);
        if (isBack) {
            world.strands.get(thread).overtaken = 0;
            world.strands.get(thread).touch();
        }
        return isBack ? units : 0;
    }

    private boolean canSpinOn(int thread) {
        Strand strand = world.strands.get(thread);
        return strand.phase == Strand.Phase.ACQUIRING && world.isAwake(strand);
    }
}
