package lockstep.check.space;

import java.util.Optional;
import java.util.OptionalInt;
import lockstep.check.footprint.Footprint;
import lockstep.check.order.Slot;
import lockstep.check.property.NextAccess;
import lockstep.check.state.State;
import lockstep.check.step.Step;

/** All about a move but the state that it leads to. States in which the move does the same share one. */
public final class Transition {
    private static final int BYTES_PER_RANGE = 64;

    public final Result result;

    /** The id of what it prints. */
    public final int printed;

    public final Footprint footprint;
    public final Observed observed;

    /** These five are as in {@link Step}. */
    public final boolean progresses;

    public final boolean isByChance;
    public final boolean timesOut;

    final boolean changesShared;
    final Optional<Slot> loneLoad;

    /** Whether it ends only because it is so long. */
    public final boolean isCutOff;

    /** Whether it is only the plain stretch that a move begins with. */
    final boolean isStretch;

    /** These three are as in {@link Step} too. */
    final int openings;

    public final boolean ticks;
    final int alternatives;
    final boolean endsProgram;

    /** What it touches, if races are looked for. */
    final Optional<NextAccess> side;

    /** What it took to make, and takes to keep. These are counted once, whichever host thread made it. */
    final long instructions;

    final int bytes;
    boolean isCounted;

    /** What comes of trying a move. */
    public enum Result {
        MOVES,
        /** The thread must wait for its store buffer. */
        BLOCKED,
        /** It must wait at a call of the library, for as long as other threads stand still. */
        WAITS,
        GOES_WRONG
    }

    /** Describes the move that a thread has just made. {@code cacheBytes} is there if it is to be kept. */
    Transition(
            State state,
            Step step,
            int thread,
            Result result,
            Observed observed,
            long instructions,
            OptionalInt cacheBytes) {
        this.result = result;
        this.printed = step.printed;
        this.footprint = step.footprint.build(thread);
        this.observed = observed;
        this.progresses = step.progresses;
        this.isByChance = step.isByChance;
        this.timesOut = step.timesOut;
        this.changesShared = step.changesShared;
        this.loneLoad = step.loneLoad;
        this.isStretch = step.endsStretch;
        this.isCutOff = step.isCutOff;
        this.openings = step.openings;
        this.ticks = step.ticks;
        this.alternatives = step.alternatives;
        this.endsProgram = state.isOver();
        this.side = step.visibleAccesses.isEmpty()
                ? Optional.empty()
                : Optional.of(new NextAccess(
                        thread, state.code().instructionOf(step.visibleOp), step.visibleAccesses, step.isCall));
        this.instructions = instructions;
        this.bytes = cacheBytes.isEmpty() ? 0 : cacheBytes.getAsInt() + footprint.size() * BYTES_PER_RANGE;
    }
}
