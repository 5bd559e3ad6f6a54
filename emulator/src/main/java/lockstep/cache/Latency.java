package lockstep.cache;

import java.util.Locale;

/** The events that cost extra cycles. */
public enum Latency {
    /** A miss that the L2 serves. */
    L2(12),
    /** A miss on a line that another core holds. */
    TRANSFER(60),
    /** A miss that goes to memory. */
    MEMORY(120),
    /** A locked instruction. */
    ATOMIC(20),
    /** An interrupt or a system call. */
    INTERRUPT(100),
    /** Giving a core to another thread. */
    SWITCH(1000);

    private final int standard;

    Latency(int standard) {
        this.standard = standard;
    }

    public int standard() {
        return standard;
    }

    /** Its name on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
