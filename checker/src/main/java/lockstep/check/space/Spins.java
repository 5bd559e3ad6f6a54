package lockstep.check.space;

import java.util.BitSet;
import java.util.function.Consumer;
import lockstep.check.pool.SequencePool;
import lockstep.check.property.Violation;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.state.StateCodec;
import lockstep.check.step.Move;
import lockstep.check.step.Stepper;

/**
 * Tells whether a thread spins: left to itself, it would come round to where it is, with everything as it is. A lap may
 * be long, and may write memory and put it back.
 */
public final class Spins {
    /** The states of one walk may take this much memory. */
    private static final long MOST_BYTES = 32 << 20;

    private final State state;
    private final Stepper stepper;
    private final StateCodec codec;
    private final int mostMoves;

    /** The situations that a thread has been followed through, so that none is followed twice. */
    private final SequencePool situations = new SequencePool();

    private final BitSet onALap = new BitSet();
    private boolean gaveUp;

    public Spins(Stepper stepper, StateCodec codec, int mostMoves) {
        this.state = stepper.state;
        this.stepper = stepper;
        this.codec = codec;
        this.mostMoves = mostMoves;
    }

    /** Whether a thread went on too long to tell, so that a spin may have been missed. */
    public boolean gaveUp() {
        return gaveUp;
    }

    public long bytes() {
        return situations.bytes();
    }

    public boolean isSpinning(GuestThread thread) {
        int unseen = situations.size();
        int now = situationOf(thread);
        if (now == unseen) {
            long[] before = codec.save();
            try {
                follow(thread, now);
            } catch (Violation.Found e) {
                // It was no spin. The search will come to this violation by itself.
            }
            codec.restore(before);
        }
        return onALap.get(now);
    }

    /** Makes one lap of a thread that spins. {@code afterEach} hears of every move. */
    public void goRound(GuestThread thread, Consumer<Move> afterEach) {
        int start = situationOf(thread);
        do {
            afterEach.accept(stepper.advance(thread));
        } while (situationOf(thread) != start);
    }

    /** A number for all that decides what a thread does when it is left to itself. */
    private int situationOf(GuestThread thread) {
        return situations.intern(codec.viewOf(thread));
    }

    /** Situations are numbered as they are first seen, so those of this walk are {@code first} and up, in order. */
    private void follow(GuestThread thread, int first) {
        GuestThread.Phase phase = thread.phase;
        long mostBytes = state.store.bytes() + MOST_BYTES;
        for (int unseen = first + 1; unseen - first <= mostMoves && state.store.bytes() <= mostBytes; unseen++) {
            stepper.advance(thread);
            if (thread.phase != phase || !state.isAwake(thread)) {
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
