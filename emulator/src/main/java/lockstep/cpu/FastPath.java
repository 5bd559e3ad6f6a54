package lockstep.cpu;

import lockstep.memory.SoftTlb;
import org.jspecify.annotations.Nullable;

/** Lets the interpreter do by itself those operations that nobody else needs to hear about, such as cache hits. */
public interface FastPath {
    /** The accesses that need not even be asked about. The answer holds for one {@link Interpreter#run}. */
    SoftTlb tlb();

    /**
     * Makes ready for an access within one word, and returns its page; or does nothing, and returns null.
     *
     * @param slack the core must wait fewer cycles than this
     */
    long @Nullable [] reach(long address, boolean write, long now, long slack);

    /** How long the core must wait for the latest access that was made ready. */
    long waited();

    /** Whether to pass over a {@link Opcode#WATCH} this time round its loop. */
    boolean skipsWatch(int loop);
}
