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
    /** It ends the thread or the program as if all were well. */
    EXIT;

    /** Its name after {@code .role}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
