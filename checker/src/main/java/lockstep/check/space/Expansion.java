package lockstep.check.space;

import java.util.ArrayList;
import java.util.List;
import lockstep.check.property.NextAccess;
import lockstep.check.step.Move;
import org.jspecify.annotations.Nullable;

/** Every move of one state, tried. */
public final class Expansion {
    /** Those that are sure to be tried sooner or later, and after them the spurious wake-ups. */
    public final List<Successor> successors = new ArrayList<>();

    /** What each thread would touch next, if races are looked for. */
    public final List<NextAccess> sides = new ArrayList<>(0);

    /** How many threads there have been. */
    public int threads;

    /** Whether the program has ended here; or in a test, whether all its threads could retire. */
    public boolean isEnd;

    /** A bit for each thread or buffer that can move, or lacks only a core. */
    public long able;

    /** Whether the program has ended, or something is sure to happen. */
    public boolean goesOn;

    /** A bit for each core whose timer could have ticked, and was not let. */
    public int withheld;

    /** The first move that goes wrong. */
    public @Nullable Move failing;

    /** A guess that has failed here, or a bound that has been passed. The rest is then incomplete. */
    @Nullable
    RuntimeException interruption;

    /** The work of all that, beside that of its moves. */
    long work;
}
