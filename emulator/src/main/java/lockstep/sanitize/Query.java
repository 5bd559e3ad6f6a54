package lockstep.sanitize;

import java.util.List;
import lockstep.kernel.Heap;
import lockstep.memory.AddressSpace;
import lockstep.shadow.LibraryCall;
import lockstep.shadow.LockUse;

/**
 * All that a sanitizer asks about other threads, and about the heap's books. Each answer is one number, so a search can
 * tell exactly what a move has depended on.
 */
public enum Query {
    /** How many bytes of an aligned word are in a block, and what kind that is. */
    HEAP_WORD,
    /** Whether a word of another thread's stack is in a frame, as 1 or 0. */
    STACK_WORD,
    /** The mutex that a thread waits with, or 0. */
    MUTEX_OF,
    /** What {@link LockUse#lockWithin} gives of another thread, for a {@link #range}. */
    HELD_WITHIN;

    private static final List<Heap.Kind> KINDS = List.of(Heap.Kind.values());
    private static final int BYTES_BITS = 4;
    private static final int ADDRESS_BITS = 31;

    /** The threads of a program, as far as the answers come from them. */
    public interface Threads {
        Heap heap();

        /** How many there have been. */
        int count();

        /** It is empty for one that has ended. */
        LockUse locksOf(int thread);

        /** The lowest address of a stack that is in a frame. */
        long floorOf(int stack);
    }

    static long range(long from, long size) {
        return size << ADDRESS_BITS | from;
    }

    /** The two parts of the answer to {@link #HEAP_WORD}. */
    static int bytesIn(long answer) {
        return (int) answer & ((1 << BYTES_BITS) - 1);
    }

    static Heap.Kind kindIn(long answer) {
        return KINDS.get((int) answer >> BYTES_BITS);
    }

    public long answer(Threads threads, int asker, long argument) {
        return switch (this) {
            case HEAP_WORD -> heapWord(threads.heap(), argument);
            case STACK_WORD -> argument + Long.BYTES > threads.floorOf(AddressSpace.stackAt(argument)) ? 1 : 0;
            case MUTEX_OF -> {
                LibraryCall call = threads.locksOf((int) argument).call();
                yield call == null ? 0 : call.mutex();
            }
            case HELD_WITHIN -> heldWithin(threads, asker, argument & Integer.MAX_VALUE, argument >>> ADDRESS_BITS);
        };
    }

    private static long heapWord(Heap heap, long word) {
        Heap.Block block = heap.blockAround(word).orElse(null);
        long bytes = block == null ? 0 : Math.min(Long.BYTES, block.start() + block.size() - word);
        return block == null || bytes <= 0 ? 0 : (long) KINDS.indexOf(block.kind()) << BYTES_BITS | bytes;
    }

    private static long heldWithin(Threads threads, int asker, long from, long size) {
        long lock = 0;
        for (int thread = 0; thread < threads.count() && lock == 0; thread++) {
            lock = thread == asker ? 0 : threads.locksOf(thread).lockWithin(from, from + size);
        }
        return lock;
    }
}
