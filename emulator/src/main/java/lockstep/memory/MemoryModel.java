package lockstep.memory;

import java.util.Locale;
import lockstep.bytecode.Ordering;

/**
 * In what order a core's accesses may reach memory. Whatever executes bytecode asks here, and names no model itself.
 */
public enum MemoryModel {
    /** Total store order: a store may wait in its core's buffer while later loads go ahead. */
    TSO,
    /** Sequential consistency: each access takes effect before the next starts. */
    SC,
    /**
     * RISC-V's weak memory order: accesses may pass each other unless a fence, a suffix or a dependency holds them. x86
     * code keeps its own order. A timed core reorders only what it would under {@link #TSO}.
     */
    RVWMO;

    /** Whether a store may wait in a {@link StoreBuffer}. */
    public boolean buffersStores() {
        return this != SC;
    }

    /** Whether a store may pass another, and any access may pass a load. */
    public boolean isWeak() {
        return this == RVWMO;
    }

    /** Whether a fence with these {@link Ordering} bits must wait for the store buffer to drain. */
    public boolean fenceDrains(long ordering) {
        return buffersStores() && (ordering & Ordering.STORE_LOAD) != 0;
    }

    /** Its name on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
