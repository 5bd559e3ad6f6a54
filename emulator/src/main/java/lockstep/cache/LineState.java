package lockstep.cache;

/** The states of MESI. */
public enum LineState {
    INVALID,
    /** Unchanged, and other caches may have it too. */
    SHARED,
    /** Unchanged, and in no other cache, so a write need tell nobody. */
    EXCLUSIVE,
    /** Changed, and in no other cache. */
    MODIFIED;

    public char letter() {
        return name().charAt(0);
    }

    /** Whether an access needs no request. */
    boolean allows(boolean write) {
        return this != INVALID && !(write && this == SHARED);
    }
}
