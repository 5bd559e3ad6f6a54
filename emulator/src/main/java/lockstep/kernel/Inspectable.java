package lockstep.kernel;

import java.util.List;
import java.util.Optional;
import lockstep.cpu.Context;
import lockstep.memory.GuestMemory;

/** The state of a program, as far as reports show it. */
public interface Inspectable {
    /** Memory as every core sees it, without the stores that are still in buffers. */
    GuestMemory memory();

    /** The threads that the program started with, even if they have ended. */
    List<Context> firstThreads();

    /** A thread, unless it has ended and was not among the first. */
    Optional<Context> thread(int id);
}
