package lockstep.check.step;

import java.util.List;
import lockstep.check.lookahead.Plan;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.kernel.Service;

/** Hears what a {@link Stepper} does. Listening changes nothing. */
public interface StepListener {
    StepListener NONE = new StepListener() {};

    /** A thread is about to run a unit, unless that turns out to belong to its next move. */
    default void before(GuestThread thread) {}

    /** It has run the unit that starts at an operation, or gone wrong in it. The list is good only during the call. */
    default void after(GuestThread thread, int op, List<Event.Access> accesses) {}

    /** A store is about to leave its buffer; entry 0 is the oldest. */
    default void draining(GuestThread thread, int entry) {}

    /**
     * Under a weak model, it has gone past an access or a mark of the critical section, and so its window moves on. The
     * operation is {@link Code#NOWHERE} for a harness's use of the protected data, of which nothing else is heard.
     */
    default void passed(GuestThread thread, int op, List<Event.Access> accesses) {}

    /** It is about to perform some access before an earlier one. */
    default void overtakes(GuestThread thread, Plan.Overtaken earlier) {}

    /** It has performed the one at a position of its window. */
    default void ranAhead(GuestThread thread, int op, int position, List<Event.Access> accesses) {}

    /** It has taken back what it had performed from a position on. */
    default void tookBack(GuestThread thread, int position) {}

    /** It has taken some memory from the other threads, as by freeing it. */
    default void revoked(GuestThread thread, long from, long to) {}

    /** A core has gone from the instruction at an address to a handler, for a cause that is in words. */
    default void interrupted(GuestThread core, long address, String cause) {}

    /** An interrupt has put a word on a core's stack. */
    default void pushed(long word) {}

    /** A core has taken a word off its stack. */
    default void popped(long word) {}

    /** A thread has done something else that is no instruction. */
    default void remark(GuestThread thread, String text) {}

    /** Its system call depends on a register. */
    default void kernelUses(GuestThread thread, int register) {}

    /** It has written to the standard output or error. */
    default void prints(GuestThread thread, String bytes) {}

    default void entersKernel(GuestThread thread, Service service) {}

    default void wakes(GuestThread thread, int sleeper) {}

    default void sleeps(GuestThread thread) {}

    /** Its next access, which is in no call that is one step, may conflict with another thread's. */
    default void contends() {}

    /** It begins a call of the library that is taken as one step. */
    default void callsIndivisibly(boolean acquires) {}

    /** Malloc may have given it memory that had been freed. */
    default void mayHaveReused() {}

    /** Its wait on a condition has timed out. */
    default void timesOut() {}

    /** It has read a clock, which stands still here. */
    default void readsClock() {}

    /** Its system call has failed with {@code EFAULT}. */
    default void passesBadAddress() {}
}
