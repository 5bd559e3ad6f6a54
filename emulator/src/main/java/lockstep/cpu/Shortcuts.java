package lockstep.cpu;

import lockstep.memory.RecentLines;
import org.jspecify.annotations.Nullable;

/** Lets the interpreter do by itself those operations that nobody else needs to hear about, such as cache hits. */
public interface Shortcuts {
    /** What {@link #miss} returns if it has done nothing. */
    long DECLINED = -1;

    /** The accesses that need not even be asked about. The answer holds for one {@link Interpreter#run}. */
    RecentLines recentLines();

    /** The page for an access that can be made at once, or null. */
    byte @Nullable [] hit(long address, int size, boolean write);

    /**
     * Makes ready for an access that {@link #hit} refused, so that it will now accept it.
     *
     * @param slack the core must wait fewer cycles than this
     * @return how long the core must wait, or {@link #DECLINED}
     */
    long miss(long address, int size, boolean write, long now, long slack);

    /** Whether to pass over a {@link Opcode#WATCH} this time round its loop. */
    boolean skipsWatch(int loop);
}
