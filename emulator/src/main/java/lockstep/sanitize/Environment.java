package lockstep.sanitize;

import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.kernel.Kernel;
import lockstep.shadow.ShadowMemory;

/** What a sanitizer needs of the machine that it is in. */
public interface Environment {
    /** The thread that is running. */
    int thread();

    /** The number of its stack. */
    int stack();

    /** The stack pointer that the program's first thread started with. */
    long firstStackPointer();

    /** Whether the interpreter is only ever run for one instruction, and leaves every access to its caller. */
    boolean stepsByInstruction();

    Context contextOf(int thread);

    /** What a load of the running thread's would give. It takes no time. */
    long peek(long address, int size);

    ShadowMemory shadow();

    /**
     * Whether an address is a variable or the running thread's own, and is known at a glance to have nothing undefined
     * near it, before a store as after. To say no is always right.
     */
    default boolean isPlain(long address) {
        return false;
    }

    /** It is only looked at. */
    Kernel kernel();

    long ask(Query query, long argument);

    /** Hears that other threads may no longer use some memory, though nothing was stored there. */
    default void revoked(long from, long to) {}

    /** Hears that malloc may have handed out memory which was freed. */
    default void mayHaveReused() {}

    /** A thread is about to wait for a lock that it holds. */
    default void relocks(Fault fault) {
        throw fault;
    }

    /** Whether the store that the running thread has just made is in a buffer, where its later stores may pass it. */
    default boolean holdsBack(long address, int size) {
        return false;
    }

    /** That store's bytes had no value. {@link Sanitizer#drained} must hear of that when it leaves the buffer. */
    default void deferDefining() {}

    /** The bits of some bytes to which such stores of the running thread give a value. */
    default long beingDefined(long address, int size) {
        return 0;
    }
}
