package lockstep.machine.stepping;

/** One thing that a {@link SteppedMachine} can be told to do. The same commands always lead to the same machine. */
public sealed interface Command {
    /** Whatever is next in time happens: an instruction of any core, an interrupt, or the end of a sleep. */
    record Advance() implements Command {}

    /**
     * One thread runs an instruction, while the others and the timer stand still.
     *
     * @param holdsStores whether its buffered stores stay, even if their time has come
     */
    record Step(int thread, boolean holdsStores) implements Command {}

    /**
     * A thread is to run the code at an address, up to its end, and then go on where it was.
     *
     * @param entry where in that code it begins; it may jump back to what lies before
     */
    record Divert(int thread, long address, long entry) implements Command {}

    /** An empty core gets a thread that has nothing to do. */
    record Occupy(int core) implements Command {}

    /** A new thread starts at a routine. */
    record Spawn(long routine, long argument) implements Command {}

    /** The oldest store leaves a core's buffer. */
    record Drain(int core) implements Command {}

    /** A core's timer fires. */
    record Interrupt(int core) implements Command {}

    /** A register of a thread changes. */
    record SetRegister(int thread, int register, long value) implements Command {}

    /** A thread's arithmetic flags change, to these bits of x86's flags register. */
    record SetFlags(int thread, int flags) implements Command {}

    /** Memory changes, and no cache notices. */
    record SetMemory(long address, int size, long value) implements Command {}
}
