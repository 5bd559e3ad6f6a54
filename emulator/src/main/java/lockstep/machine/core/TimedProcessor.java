package lockstep.machine.core;

import java.util.OptionalInt;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Fault;
import lockstep.kernel.Kernel;
import lockstep.kernel.Reply;
import lockstep.machine.observe.Observer;
import lockstep.machine.rules.ControlFile;
import lockstep.machine.rules.Processor;

/** Joins one core's system operations to its clock, its tracer and the {@link Supervisor}. */
final class TimedProcessor implements Processor {
    private final Core core;
    private final Hardware hardware;
    private final Supervisor supervisor;

    TimedProcessor(Core core, Hardware hardware, Supervisor supervisor) {
        this.core = core;
        this.hardware = hardware;
        this.supervisor = supervisor;
    }

    @Override
    public int id() {
        return core.id;
    }

    @Override
    public int thread() {
        return core.running().id;
    }

    @Override
    public long firstStackPointer() {
        return core.running().firstStackPointer;
    }

    @Override
    public int hart() {
        return core.id;
    }

    @Override
    public long counter(int number) {
        core.running().watch.stop();
        return switch (number) {
            case ControlRegisters.CYCLE, ControlRegisters.MCYCLE, ControlRegisters.TIME -> core.clock();
            case ControlRegisters.INSTRET -> core.interpreter.instructions();
            default -> supervisor.pendingInterrupts(core);
        };
    }

    @Override
    public ControlFile control() {
        return core.control;
    }

    @Override
    public void controlChanged() {
        supervisor.controlChanged(core);
    }

    @Override
    public boolean isPrivileged() {
        return hardware.configuration().scheduling() instanceof Scheduling.Bare;
    }

    @Override
    public boolean awaitKernel() {
        if (core.clock() > hardware.timeline().turn) {
            return false;
        }
        core.disturb();
        return true;
    }

    @Override
    public Kernel kernel() {
        return supervisor.kernel;
    }

    @Override
    public Reply call(CallingConvention convention) {
        Task task = core.running();
        Reply reply = supervisor.callKernel(core, task, convention);
        if (reply.kind() != Reply.Kind.YIELDS) {
            task.watch.stop();
        }
        return reply;
    }

    @Override
    public void yieldCore() {
        core.tracer.finish();
        supervisor.yieldCore(core, core.running());
    }

    @Override
    public void sleep() {
        supervisor.sleep(core, core.running());
    }

    @Override
    public void end() {
        supervisor.end(core, core.running());
    }

    @Override
    public void exit(long status) {
        int counted = core.isAtWrittenCode(core.running()) ? 1 : 0;
        core.interpreter.account(counted, counted);
        supervisor.exit(core, core.running(), status);
    }

    @Override
    public void halt() {
        core.tracer.finish();
        core.tracer.happened(thread(), core.clock(), Observer.Event.SLEEPS);
        core.running().watch.stop();
        core.halt();
        supervisor.halted();
    }

    @Override
    public void raise(int vector) {
        core.noteInterrupt(core.running());
        supervisor.raise(core, core.running(), vector);
    }

    @Override
    public void marked(boolean enters, OptionalInt intruded) {
        core.tracer.marked(core.clock(), thread(), enters);
        if (intruded.isPresent()) {
            throw new Fault(
                    Fault.Kind.ASSERTION,
                    "it entered the critical section while thread " + intruded.getAsInt() + " was in it");
        }
        core.running().watch.stop();
    }
}
