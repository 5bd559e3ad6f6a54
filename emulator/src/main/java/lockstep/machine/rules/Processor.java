package lockstep.machine.rules;

import java.util.OptionalInt;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Trap;
import lockstep.kernel.Kernel;
import lockstep.kernel.Reply;

/** What runs a thread: a timed core, or the search. It chooses and keeps time, and {@link Operations} does the rest. */
public interface Processor {
    /** Its place among the {@link Reservations}. */
    int id();

    /** The thread that it is running. */
    int thread();

    /** The stack pointer that the program's first thread started with. */
    long firstStackPointer();

    /** The number of the core that the thread is on. */
    int hart();

    /** One of the {@link ControlRegisters} that follow time: the cycles, the instructions or the pending interrupts. */
    long counter(int number);

    ControlFile control();

    /** A control register, or the switch for interrupts, has been written. */
    void controlChanged();

    /** Whether the program is its own kernel, and so may halt a core or raise an interrupt. */
    boolean isPrivileged();

    /** Returns false if it is not yet this processor's turn to enter the kernel. */
    boolean awaitKernel();

    /** The kernel, only to be looked at. */
    Kernel kernel();

    /** Hands the thread's system call to the kernel. */
    Reply call(CallingConvention convention);

    /** The thread has given its core to any other that wants one. Holding interrupts off does not prevent that. */
    void yieldCore();

    /** The thread has left its core to wait, whether or not it holds interrupts off. */
    void sleep();

    /** A system call has ended the thread. */
    void end();

    /** The thread leaves the program's entry routine. */
    void exit(long status);

    /** Waits for an interrupt. Like the next, it is asked only of a privileged processor. */
    default void halt() {
        throw Trap.PRIVILEGED.fault();
    }

    default void raise(int vector) {
        throw Trap.PRIVILEGED.fault();
    }

    /** The thread has passed a mark of the critical section. {@code intruded} is another that it has found inside. */
    void marked(boolean enters, OptionalInt intruded);
}
