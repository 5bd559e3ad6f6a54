package lockstep.machine.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.kernel.Host;
import lockstep.snapshot.Snapshot;

/** A thread, as the scheduler and the cores see it. */
public final class Task {
    public final int id;
    public final Context context;
    public final SpinWatch watch;
    final int stack;

    /** The code that it has been diverted to, the latest last. */
    public final List<InjectedCode> injections = new ArrayList<>();

    /** The stack pointer that it started with. */
    long firstStackPointer;

    /** Whether it has nothing to do until it is diverted. */
    public boolean isIdle;

    public int lastCore;
    public int priority;

    /** How many times in a row its {@code sc} has failed. */
    int failedConditionals;

    /** When it last began to wait, as a number that only grows. */
    public long waitingSince;

    public long alarm = Host.NEVER;

    /** How long it had been on a core when it last left one. */
    long cpuTime;

    Task(int id, Context context, int stack) {
        this.id = id;
        this.stack = stack;
        this.context = context;
        this.watch = new SpinWatch(stack);
        this.firstStackPointer = context.registers[Registers.RSP];
    }

    void pass(Snapshot snapshot) {
        context.pass(snapshot);
        watch.pass(snapshot);
        firstStackPointer = snapshot.pass(firstStackPointer);
        isIdle = snapshot.pass(isIdle);
        lastCore = snapshot.pass(lastCore);
        priority = snapshot.pass(priority);
        failedConditionals = snapshot.pass(failedConditionals);
        waitingSince = snapshot.pass(waitingSince);
        alarm = snapshot.pass(alarm);
        cpuTime = snapshot.pass(cpuTime);
        injections.addAll(Collections.nCopies(snapshot.pass(injections.size()) - injections.size(), InjectedCode.NONE));
        injections.replaceAll(injection -> injection.pass(snapshot));
    }
}
