package lockstep.cpu;

import org.jspecify.annotations.Nullable;

/** Lets the interpreter do by itself those operations that nobody else needs to hear about, such as cache hits. */
public interface Shortcuts {
    /** The page to load from at once, or null to stop at the load. */
    byte @Nullable [] pageToRead(long address, int size);

    /** The page to store to at once, or null to stop at the store. */
    byte @Nullable [] pageToWrite(long address, int size);

    /** Whether to pass over a {@link Opcode#WATCH} this time round its loop. */
    boolean skipsWatch(int loop);
}
