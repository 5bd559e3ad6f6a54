package lockstep.machine.rules;

import java.util.OptionalInt;

/** Who is between {@code critical_enter} and {@code critical_exit}. A thread that ends there stays inside. */
public final class CriticalSection {
    public static final int NOBODY = -1;

    private int holder = NOBODY;

    /** The thread that is inside, or {@link #NOBODY}. */
    public int holder() {
        return holder;
    }

    /** Puts back an earlier state. */
    public void restore(int earlierHolder) {
        holder = earlierHolder;
    }

    /** A thread enters or leaves. If it enters while another is inside, this returns the other, and changes nothing. */
    public OptionalInt mark(int thread, boolean enters) {
        if (holder != NOBODY && holder != thread) {
            return enters ? OptionalInt.of(holder) : OptionalInt.empty();
        }
        holder = enters ? thread : NOBODY;
        return OptionalInt.empty();
    }
}
