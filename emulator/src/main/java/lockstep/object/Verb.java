package lockstep.object;

import java.util.Locale;

/**
 * What a call of a library routine does to the object at its first argument. The routine declares it with
 * {@code .verb}, at its first instruction.
 */
public enum Verb {
    /** Takes a lock that only its holder may unlock. */
    LOCK,
    READ_LOCK,
    /** These take it only if they return 0. */
    TRY_LOCK,
    TRY_READ_LOCK,
    UNLOCK,
    /** No routine declares this. It is an unlock, or a wait, that the type of its mutex is about to refuse. */
    REFUSED,
    /** Takes a lock that has no owner, so that any thread may release it. */
    ACQUIRE,
    RELEASE,
    /** Waits on a condition variable, with the mutex at its second argument. */
    WAIT,
    SIGNAL,
    BROADCAST,
    /** Takes a unit of a semaphore. */
    DOWN,
    TRY_DOWN,
    POST,
    /** Waits at a barrier. */
    ARRIVE,
    SEND,
    RECEIVE,
    /** Starts the routine at its third argument, with the fourth. */
    CREATE,
    /** The object of these three is a thread's record. */
    JOIN,
    DETACH,
    CANCEL,
    /** The thread acts on its cancellation. There is no object. */
    HEED,
    /** It returns 0 if the thread is to run the routine of a {@code pthread_once_t}. */
    BEGIN_ONCE,
    END_ONCE,
    INIT,
    /** Opens, closes or unlinks a named semaphore. */
    LOOK_UP,
    /** No thread may be asleep on the object. It returns 0 unless it finds it in use. */
    DESTROY,
    /** The same, but threads that have been let go may still be asleep. */
    DESTROY_BARRIER;

    /** Whether it takes a lock that has an owner, or tries to. */
    public boolean locks() {
        return this == LOCK || this == READ_LOCK || this == TRY_LOCK || this == TRY_READ_LOCK;
    }

    /** Whether its object is a thread. */
    public boolean isOnThread() {
        return this == JOIN || this == DETACH || this == CANCEL;
    }

    /** Its name after {@code .verb}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
