package lockstep.sanitize;

import lockstep.bytecode.Fault;

/** Tells when the type of a mutex gives a meaning to what would be a misuse of a normal one. */
record MutexTypes(Environment environment) {
    // As in the library's mutex.inc.
    private static final int OWNER = 4;
    private static final int TYPE = 16;
    private static final int RECURSIVE = 1;
    private static final int ERRORCHECK = 2;

    /** Whether its holder may lock it again, and is then given it or an error. */
    boolean knowsHolder(long mutex) {
        long type = peek(mutex + TYPE);
        return type == RECURSIVE || type == ERRORCHECK;
    }

    /** Whether an unlock by the running thread would only return an error. */
    boolean refusesUnlock(long mutex) {
        return knowsHolder(mutex) && peek(mutex + OWNER) != environment.thread() + 1L;
    }

    /** It is 0 if it cannot be read, which the routine is about to find. */
    private long peek(long address) {
        try {
            return environment.peek(address, Integer.BYTES);
        } catch (Fault e) {
            return 0;
        }
    }
}
