package lockstep.check.step;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.ControlRegisters;
import lockstep.check.harness.Call;
import lockstep.check.harness.Harness;
import lockstep.check.property.Properties;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.kernel.Kernel;
import lockstep.kernel.Reply;
import lockstep.machine.rules.ControlFile;
import lockstep.machine.rules.Processor;
import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/** Runs the moving thread's system operations, and tells the properties of what matters to them. */
final class SearchProcessor implements Processor {

    private final State state;
    private final Step step;
    private final SearchHost host;
    private final Cores cores;
    private final Properties properties;
    private final Optional<Harness> harness;
    private final @Nullable BareCores bare;

    SearchProcessor(
            State state,
            Step step,
            SearchHost host,
            Cores cores,
            Properties properties,
            Optional<Harness> harness,
            @Nullable BareCores bare) {
        this.bare = bare;
        this.state = state;
        this.step = step;
        this.host = host;
        this.cores = cores;
        this.properties = properties;
        this.harness = harness;
    }

    @Override
    public int id() {
        return step.thread().id;
    }

    @Override
    public int thread() {
        return step.thread().id;
    }

    @Override
    public long firstStackPointer() {
        return state.firstStackPointers.get(0);
    }

    @Override
    public int hart() {
        return cores.hartOf(step);
    }

    /** Clocks stand still, and a hosted program has no interrupts of its own. */
    @Override
    public long counter(int number) {
        if (number != ControlRegisters.MIP) {
            step.listener.readsClock();
        }
        return number == ControlRegisters.MIP && bare != null ? bare.board.pending(step.thread()) : 0;
    }

    @Override
    public ControlFile control() {
        return step.thread().control;
    }

    /** What a core's registers hold is no part of a hosted program's state. */
    @Override
    public void controlChanged() {
        if (bare == null && !control().isBlank()) {
            control().clear();
            throw new OutOfBounds("the program writes a control register, which only a bare machine has a use for");
        }
    }

    @Override
    public boolean isPrivileged() {
        return bare != null;
    }

    @Override
    public void halt() {
        step.thread().isHalted = true;
        step.sleeps = true;
        step.listener.remark(step.thread(), "halts");
    }

    @Override
    public void raise(int vector) {
        requireNonNull(bare).raise(step.thread(), vector);
    }

    @Override
    public boolean awaitKernel() {
        return true;
    }

    @Override
    public Kernel kernel() {
        return state.environment.kernel();
    }

    /** A sleep may be over before any other thread has moved, or only after all have. */
    @Override
    public Reply call(CallingConvention convention) {
        Reply reply = host.call(step.thread(), convention);
        OptionalLong afterSleep =
                reply.kind() == Reply.Kind.WAITS ? host.cutSleepShort(step.thread(), convention) : OptionalLong.empty();
        if (afterSleep.isEmpty()) {
            return reply;
        }
        cores.leave(step.thread(), true);
        step.thread().isNapping = state.scenario.honoursPriorities();
        step.sleeps = step.thread().isNapping;
        return new Reply(Reply.Kind.RETURNS, afterSleep.getAsLong());
    }

    @Override
    public void yieldCore() {
        cores.leave(step.thread(), false);
    }

    @Override
    public void sleep() {
        GuestThread thread = step.thread();
        cores.leave(thread, true);
        step.sleeps = true;
        step.listener.sleeps(thread);
        if (harness.isPresent() && harness.get().watchesForWaiting(thread)) {
            thread.beginWaiting();
        }
    }

    /** A bare machine has no threads to exit, so any exit ends it. */
    @Override
    public void end() {
        if (bare != null) {
            state.ownKernel().powerOff();
        }
        leave();
    }

    private void leave() {
        GuestThread thread = step.thread();
        if (thread.phase.isInCall()) {
            properties.strayed(new Call(state, thread), "exited, when it should have returned");
        }
        thread.phase = GuestThread.Phase.ENDED;
        thread.hart = GuestThread.ANY_HART;
        state.memory.forgetStack(thread.stack, AddressSpace.END);
        step.listener.remark(thread, "ends");
    }

    @Override
    public void exit(long status) {
        state.ownKernel().leave(thread(), status);
        leave();
    }

    @Override
    public void marked(boolean enters, OptionalInt intruded) {
        if (enters) {
            step.progresses = true;
            properties.entered(step.thread(), intruded);
        }
    }
}
