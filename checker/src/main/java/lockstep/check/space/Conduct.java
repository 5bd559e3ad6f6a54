package lockstep.check.space;

import lockstep.kernel.Service;
import lockstep.link.Instruction;

/** Something that a program with confined code has been seen to do, in some interleaving. */
public sealed interface Conduct {
    /** An operation of the confined code, or of a helper of it, has gone on to other code at an address. */
    record Enters(int op, long address) implements Conduct {}

    /** An operation has made a system call. */
    record Calls(int op, Service service) implements Conduct {}

    /** The system call of an operation has left its thread asleep, until another wakes it. */
    record Sleeps(int op) implements Conduct {}

    /** A thread that waits can run an instruction again and again, for as long as it is kept waiting. */
    record Spins(Instruction place) implements Conduct {}

    /** A wait on a condition can return again and again, though nobody signals. */
    record Polls() implements Conduct {}
}
