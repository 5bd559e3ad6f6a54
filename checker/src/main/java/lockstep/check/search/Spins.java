package lockstep.check.search;

import java.util.BitSet;
import lockstep.check.property.Violation;
import lockstep.check.state.GuestThread;
import lockstep.check.state.SequencePool;
import lockstep.check.state.State;
import lockstep.check.state.StateCodec;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;

/**
 * Tells whether a thread that wants a lock spins: left to itself, it would come round to where it is, with everything
 * as it is. A lap may be long, and may write memory and put it back.
 */
public final class Spins {
    /** A thread is followed no further than this, in moves and in the memory that their states take. */
    private static final int MOST_MOVES = 50_000;

    private static final long MOST_BYTES = 32 << 20;

    private final State world;
    private final Stepper stepper;
    private final StateCodec codec;

    /** The situations that a thread has been followed through, so that none is followed twice. */
    private final SequencePool situations = new SequencePool();

    private final BitSet onALap = new BitSet();
    private boolean gaveUp;

    Spins(State world, Stepper stepper, StateCodec codec) {
        this.world = world;
        this.stepper = stepper;
        this.codec = codec;
    }

    /** Whether a thread went on too long to tell. From then on spins are missed, so fairness cannot be proved. */
    boolean gaveUp() {
        return gaveUp;
    }

    long bytes() {
        return situations.bytes();
    }

    boolean isSpinning(int thread) {
        int unseen = situations.size();
        int now = situationOf(thread);
        if (now == unseen && !gaveUp) {
            long[] before = codec.fingerprint(world);
            try {
                follow(thread, now);
            } catch (Violation.Found e) {
                // It was no spin. The search will come to this violation by itself.
            }
            codec.decode(before, world);
        }
        return onALap.get(now);
    }

    /** A number for all that decides what a thread does when it is left to itself. */
    public int situationOf(int thread) {
        return situations.intern(codec.viewOf(world, thread));
    }

    /** Makes a thread's next move, or the one of its store buffer that it waits for. */
    public Move advance(int thread) {
        Move run = Move.run(thread);
        if (stepper.make(run)) {
            return run;
        }
        Move drain = new Move(Move.Kind.DRAIN, thread, 0);
        stepper.make(drain);
        return drain;
    }

    /** Situations are numbered as they are first seen, so those of this walk are {@code first} and up, in order. */
    private void follow(int thread, int first) {
        GuestThread strand = world.strands.get(thread);
        long mostBytes = codec.bytes() + MOST_BYTES;
        for (int unseen = first + 1; unseen - first <= MOST_MOVES && codec.bytes() <= mostBytes; unseen++) {
            advance(thread);
            if (strand.phase != GuestThread.Phase.ACQUIRING || !world.isAwake(strand)) {
                return;
            }
            int reached = situationOf(thread);
            if (reached != unseen) {
                // What only leads to a lap, of this walk or an earlier one, is not on it.
                onALap.set(reached >= first ? reached : unseen, unseen);
                return;
            }
        }
        gaveUp = true;
    }
}
