package lockstep.object;

import java.util.Locale;

/**
 * What a library routine is for, as its source declares with {@code .role}. Tools ask this, and never go by a name. A
 * user's own declarations count for nothing.
 */
public enum Role {
    /** It is no way to synchronise, so every assignment allows it. */
    ORDINARY,
    /** It is part of a lock or another primitive, so its accesses do not race with each other. */
    SYNCHRONISATION,
    /** It starts a thread, or runs before and after the thread's own routine. */
    THREADING,
    /** It waits for a thread to end. */
    JOIN,
    /** No thread can tell whether others run while it does, up to its return or its sleep. It drains the buffer. */
    INDIVISIBLE,
    /** An indivisible routine that takes the lock at its first argument, or else waits with nothing changed. */
    ACQUIRE,
    /** An indivisible routine that gives that lock back, or ends a thread. It never waits, and holds no other up. */
    RELEASE,
    /** Such an acquire leaves room for others of its kind. */
    SHARED,
    /** The first 32 bits of such a lock count the units that are left. In any other, they are 0 while it is free. */
    UNITS,
    /** Such a lock is waited for by spinning, and released by a plain store, which drains nothing. */
    SPINS,
    /** Such a lock has a type, where glibc's mutex does, which may allow a second lock and refuse a foreign unlock. */
    TYPED,
    /** Such an acquire returns an error to the thread that holds the lock for itself. */
    REFUSES,
    /** An indivisible routine that may return without what it waits for, and so can tell just when that came. */
    GIVES_UP,
    /** It tries a lock, or looks at it, and cannot tell whether an indivisible routine is half done or waiting. */
    OBSERVES,
    /** An indivisible routine that returns when its sleep ends, even if nothing woke it. */
    SPURIOUS,
    /** An instruction that counts wake-ups, which matters only to a thread in the middle of an indivisible routine. */
    COUNTER,
    /** It ends the program in failure, and so never returns. */
    ABORTS,
    /** It keeps the records of threads, which are blocks of the heap that no other code may touch. */
    RECORDS,
    /** It runs the handlers of {@code atexit}. If it is linked, a thread goes there in place of ending the program. */
    HANDLERS,
    /** It ends the program without those. */
    ABRUPT,
    /** A routine that {@link #UNWINDS} may make its return again. */
    LANDING,
    /** It returns from such a routine, and so from all the calls that have been made since. */
    UNWINDS,
    /** It ends the thread or the program as if all were well. */
    EXIT,
    /**
     * Its system call formats a list of arguments, of which the floating-point ones may still be in their registers.
     */
    FORMATS;

    /** Its name after {@code .role}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
