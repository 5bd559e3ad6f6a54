package lockstep.machine.rules;

import lockstep.bytecode.Opcode;
import lockstep.memory.GuestMemory;

/**
 * One processor's way to memory. A method that returns false has changed nothing that the guest can see: the operation
 * must wait, and will be tried again.
 */
public interface MemoryPath {
    /** Memory as every processor sees it. */
    GuestMemory shared();

    /** Waits until all this processor's stores are visible. */
    boolean drain();

    /** Waits until the first access of an operation of this kind can be made. */
    boolean await(Opcode kind, long address, int size);

    /** Takes a further line for a locked instruction, which nothing can hold up any more. */
    void seize(long address, int size);

    /** What a load sees: memory, with this processor's buffered stores on top. */
    long load(long address, int size, boolean isAtomic);

    /** Makes a plain store. If the memory model allows, it may go no further than the buffer. */
    boolean store(long address, int size, long value);

    /** Makes an atomic instruction's store, which all see at once. */
    void commit(long address, int size, long value);

    /** Whether an interrupt is taken to have ended a reservation that still stands. */
    boolean losesReservation();

    /** Hears how a store-conditional came out. */
    default void storedConditionally(boolean succeeded) {}
}
