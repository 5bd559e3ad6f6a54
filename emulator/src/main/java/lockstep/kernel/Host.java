package lockstep.kernel;

import java.util.List;
import java.util.Optional;
import lockstep.cpu.Context;
import lockstep.memory.GuestMemory;

/** What the kernel runs on. The timed machine is one host; a search through all schedules can be another. */
public interface Host {
    /** The deadline of a wait that has none. */
    long NEVER = Long.MAX_VALUE;

    /** How many processors there are, unless the user says. */
    int USUAL_PROCESSORS = 4;

    GuestMemory memory();

    Console console();

    /** The time, in cycles; a cycle counts as a nanosecond. */
    long now();

    /** How much of that time a thread has spent on a core. */
    long cpuTimeOf(int thread);

    /** The same for all threads together, with those that have ended. */
    long cpuTime();

    /** How many processors the program is told that there are. */
    int processors();

    /** What may be done with some pages is about to change, for every thread. */
    void shootDown(long from, long to);

    /** After that, some pages lose what they hold. */
    void discard(long from, long to);

    /** Charges the calling thread for work that the kernel did. */
    void charge(long cycles);

    /** A new thread is ready to run. */
    void start(int thread, Context context);

    /** The scheduler, if there is one. */
    Optional<Waits> waits();

    /** Tells the user of something that is probably a mistake. */
    void warn(String message);

    /** The same, where a system call has been given memory that it cannot use. */
    default void warnOfBadAddress(String message) {
        warn(message);
    }

    /** Hears that a system call depends on a register. */
    default void uses(int register) {}

    /** What the program does from here on is only like what it would do on a real system, for a reason. */
    default void approximates(String reason) {
        warn(reason);
    }

    /** Whether to do what is usual, where a real system may also do otherwise. */
    default boolean takesUsualWay() {
        return true;
    }

    /** What a scheduler does for threads that wait. */
    interface Waits {
        /** A thread that was waiting is ready to run. */
        void wake(int thread);

        /** Asks for {@link Kernel#timeOut} at a time, unless the thread is woken first. */
        void setAlarm(int thread, long time);

        /** Picks which of the threads that wait on a futex wakes next. */
        int chooseWaiter(List<Integer> threads);

        /** A thread's priority has changed. */
        void reprioritise(int thread);
    }
}
