package lockstep.machine.observe;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.cpu.Context;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.memory.GuestMemory;
import lockstep.memory.Memory;
import lockstep.memory.StoreBuffer;

/** A program that stands still, as a debugger sees it. Looking changes nothing. */
public interface PausedProgram {
    Program program();

    /** Memory as every core sees it, without the stores that are still in buffers. */
    GuestMemory memory();

    /** The threads that have not ended, in order. */
    List<ThreadReport> threads();

    /** How many threads there have ever been. */
    int threadCount();

    /** A thread's registers and place, unless it has ended. */
    Optional<Context> context(int thread);

    /** The stores that a thread has made and no other can see yet. */
    Optional<StoreBuffer> buffer(int thread);

    /** The program's status, once it has ended. */
    OptionalInt exitStatus();

    /** Hears of writes while the program moves. */
    interface Listener extends Memory.Listener {
        /** A thread has made a store, which may have gone no further than its buffer. */
        void stored(long address, int size);

        void warn(Instruction instruction, String message);
    }
}
