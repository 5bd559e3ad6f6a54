package lockstep.machine.observe;

import java.util.List;
import lockstep.kernel.Service;
import lockstep.link.Instruction;

/** Hears about a run as it goes. Listening never changes the run. */
public interface Observer {
    /** Hears nothing. */
    Observer NONE = new Observer() {};

    /** What can happen to a thread between instructions. */
    enum Event {
        /** It has been given a core. */
        RUNS,
        INTERRUPTED,
        /** It has lost its core, but could go on. */
        PREEMPTED,
        SLEEPS,
        /** It repeats its last loop until another core writes; those rounds are not reported. */
        SPINS,
        ENDS
    }

    /** A load, or a store that may have gone no further than the store buffer. */
    record Access(boolean isWrite, long address, int size, long value, boolean isBuffered) {}

    default Observer and(Observer other) {
        return new Observers(this, other);
    }

    /** Whether it wants to hear of every instruction and access, which makes a run much slower. */
    default boolean isTracing() {
        return false;
    }

    default void executed(int thread, int core, long cycle, Instruction instruction, List<Access> accesses) {}

    /**
     * An instruction is complete. Like the next, this is reported only when tracing.
     *
     * @param payer the instruction, or if it is the library's, the user's call that led to it
     * @param working how many of its cycles it did not spend waiting for memory
     */
    default void spent(int core, Instruction payer, long from, long working, long to) {}

    /** An access has missed, and taken its line from so many other cores. */
    default void missed(Instruction payer, long invalidations) {}

    /** A stretch of time has turned out to be rounds of a loop that changed nothing. */
    default void spun(int core, long from, long to) {}

    /** A store has left a core's buffer, and other cores can see it. */
    default void drained(int thread, int core, long cycle, Access store) {}

    /** This is reported even if it is not tracing. */
    default void happened(int thread, int core, long cycle, Event event) {}

    /**
     * A thread has passed {@code critical_enter} or {@code critical_exit}. This is reported even if it is not tracing.
     */
    default void marked(int thread, long cycle, boolean enters) {}

    /** A thread has made a system call, or resumed one. This is reported even if it is not tracing. */
    default void called(int thread, Service service, boolean sleeps) {}

    /** A store has been made. Those that hit in the cache are reported only if the machine is stepped or traced. */
    default void stored(long address, int size) {}

    /** Something is probably a mistake. Each is reported once. */
    default void warn(Instruction instruction, String message) {}
}
