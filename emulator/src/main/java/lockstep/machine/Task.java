package lockstep.machine;

import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.kernel.Host;

/** A thread, as the scheduler and the cores see it. */
final class Task {
    final int id;
    final Context context;
    final SpinWatch watch;

    /** The stack pointer that it started with. */
    final long firstStackPointer;

    int lastCore;
    int priority;

    /** How many times in a row its {@code sc} has failed. */
    int failedConditionals;

    /** When it last began to wait, as a number that only grows. */
    long waitingSince;

    long alarm = Host.NEVER;

    Task(int id, Context context, int stack) {
        this.id = id;
        this.context = context;
        this.watch = new SpinWatch(stack);
        this.firstStackPointer = context.registers[Registers.RSP];
    }
}
