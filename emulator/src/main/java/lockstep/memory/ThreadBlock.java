package lockstep.memory;

import lockstep.link.Program;
import lockstep.object.Section;
import lockstep.source.ByteStrings;

/** The block at the top of each thread's stack, which {@code %fs} points at. Thread-local variables lie below it. */
public final class ThreadBlock {
    /** The thread's id for {@code gettid}: its number plus 1, so that 0 can mean nobody. */
    public static final int ID = 16;

    public static final int ERRNO = 24;

    /** For the library's record of a POSIX thread. */
    public static final int RECORD = 32;

    /** For the library: how deeply interrupts are held off, and whether they were on before. 32 bits each. */
    public static final int IRQ_DEPTH = 48;

    public static final int IRQ_WERE_ON = 52;

    public static final int BYTES = 64;

    private static final int SELF = 0;
    private static final int CANARY = 40;
    private static final long CANARY_VALUE = 0x5ca1_ab1e_c0de_d000L;

    private ThreadBlock() {}

    /** Sets up a thread's block and its thread-local variables, and returns the address just below them. */
    public static long initialise(GuestMemory memory, Program program, long block, int thread) {
        long bottom = block - program.layout().threadLocalBytes();
        for (long address = bottom; address < block + BYTES; address += Long.BYTES) {
            memory.write(address, Long.BYTES, 0);
        }
        for (Section.Chunk chunk : program.threadLocalData()) {
            memory.writeBytes(block + chunk.offset(), ByteStrings.of(chunk.bytes()));
        }
        memory.write(block + SELF, Long.BYTES, block);
        memory.write(block + ID, Long.BYTES, thread + 1L);
        memory.write(block + CANARY, Long.BYTES, CANARY_VALUE);
        return bottom;
    }
}
