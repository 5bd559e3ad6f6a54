package lockstep.check.step;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Registers;
import lockstep.check.counts.CountWatcher;
import lockstep.check.property.Properties;
import lockstep.check.scenario.OutOfBounds;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.state.StateMemory;
import lockstep.cpu.Context;
import lockstep.kernel.Console;
import lockstep.kernel.Host;
import lockstep.kernel.Kernel;
import lockstep.kernel.Reply;
import lockstep.kernel.Service;
import lockstep.kernel.Wait;
import lockstep.memory.GuestMemory;
import lockstep.object.Role;
import lockstep.sanitize.Sanitizer;

/** What the kernel runs on in a search: time stands still, and who wakes is a choice. */
final class SearchHost implements Host, Host.Waits {
    private final State state;
    private final Step step;
    private final GuestMemory memory;
    private final Console console;
    private final Sanitizer sanitizer;
    private final CountWatcher counts;
    private final Properties properties;

    /** If it {@code echoes}, output goes to the terminal, and is not kept. */
    SearchHost(
            State state,
            Step step,
            Sanitizer sanitizer,
            CountWatcher counts,
            Properties properties,
            Console terminal,
            boolean echoes) {
        this.properties = properties;
        this.state = state;
        this.step = step;
        this.memory = sanitizer.systemCalls.guarding(new KernelMemory(state, step.accesses, counts));
        this.sanitizer = sanitizer;
        this.counts = counts;
        this.console = new Console() {
            @Override
            public int inputAt(long position) {
                synchronized (terminal) {
                    return terminal.inputAt(position);
                }
            }

            /** A read must not depend on how fast the input comes. */
            @Override
            public boolean hasInputAt(long position) {
                return true;
            }

            @Override
            public void write(boolean toStandardError, String bytes) {
                step.listener.prints(step.thread(), bytes);
                state.work.add(bytes.length() / Integer.BYTES);
                if (echoes) {
                    terminal.write(toStandardError, bytes);
                } else if (!toStandardError) {
                    step.printed = state.store.outputs.append(step.printed, bytes);
                }
            }
        };
    }

    /** Starts the program's first threads. */
    void launch() {
        state.memory.user = StateMemory.LOADER;
        state.ownKernel().launch(state.scenario.launch(), this);
        state.threads.forEach(thread -> state.firstStackPointers.add(thread.context.registers[Registers.RSP]));
    }

    /** Makes a thread's system call. A wait with a deadline ends as soon as the thread is next moved. */
    Reply call(GuestThread thread, CallingConvention convention) {
        Wait wait = state.waitOf(thread);
        if (wait instanceof Wait.Futex) {
            state.ownKernel().timeOut(thread.id, this);
            step.timesOut = state.code().instructionOf(thread.context.pc).has(Role.SPURIOUS);
            if (step.timesOut) {
                step.listener.timesOut();
            }
            step.listener.remark(thread, "times out");
        }
        Service service = wait instanceof Wait.Nothing
                ? Kernel.serviceOf(thread.context, convention).orElse(null)
                : null;
        if (service != null && service.isFutex()) {
            step.accesses.add(Event.Access.of(
                    false,
                    convention.argument(thread.context.registers, 0),
                    Integer.BYTES,
                    0,
                    Event.Access.Kind.ATOMIC));
        }
        if (service != null) {
            step.listener.entersKernel(thread, service);
        }
        if (service != null && service.tellsTime()) {
            step.listener.readsClock();
        }
        boolean leavesKernel = service != null && (service.prints() || service == Service.SCHED_YIELD);
        Kernel kernel = leavesKernel ? state.kernel() : state.ownKernel();
        state.memory.user = service != null && service.startsThread() ? StateMemory.LOADER : thread.stack;
        Reply reply = kernel.call(thread.id, thread.context, convention, this);
        state.memory.user = thread.stack;
        return reply;
    }

    void wakeSpuriously(GuestThread thread) {
        state.ownKernel().wakeSpuriously(thread.id, this);
        step.isByChance = true;
        step.listener.remark(thread, "wakes, though nothing woke it");
    }

    /** Ends the sleep that a thread has just begun, if that is what it waits for, and returns what its call gives. */
    OptionalLong cutSleepShort(GuestThread thread, CallingConvention convention) {
        if (!(state.waitOf(thread) instanceof Wait.Sleep)) {
            return OptionalLong.empty();
        }
        state.ownKernel().timeOut(thread.id, this);
        return OptionalLong.of(call(thread, convention).result());
    }

    @Override
    public GuestMemory memory() {
        return memory;
    }

    @Override
    public Console console() {
        return console;
    }

    @Override
    public long now() {
        return 0;
    }

    @Override
    public long cpuTimeOf(int thread) {
        return 0;
    }

    @Override
    public long cpuTime() {
        return 0;
    }

    @Override
    public int processors() {
        return state.scenario.processors();
    }

    /** A store that is still in a buffer faults when it leaves: its thread could as well have made it that late. */
    @Override
    public void shootDown(long from, long to) {
        // The stack of a thread that is yet to start is taken from nobody.
        if (state.memory.user != StateMemory.LOADER) {
            state.environment.revoked(from, to);
        }
    }

    @Override
    public void discard(long from, long to) {
        state.memory.discard(from, to);
    }

    @Override
    public void charge(long cycles) {
        state.work.add(cycles);
    }

    @Override
    public void start(int id, Context context) {
        if (id == Scenario.MAX_THREADS) {
            throw new OutOfBounds("the program starts more than " + Scenario.MAX_THREADS + " threads");
        }
        GuestThread thread = new GuestThread(id, context, state.scenario.storeBuffer());
        thread.stack = state.kernel().thread(id).orElseThrow().stack();
        state.threads.add(thread);
        state.dependOnEverything();
    }

    @Override
    public Optional<Waits> waits() {
        return state.scenario.isBare() ? Optional.empty() : Optional.of(this);
    }

    @Override
    public void warn(String message) {}

    @Override
    public void warnOfBadAddress(String message) {
        step.listener.passesBadAddress();
    }

    @Override
    public void approximates(String reason) {
        throw new OutOfBounds(reason);
    }

    @Override
    public boolean takesUsualWay() {
        boolean isUsual = step.choose(2) == 0;
        if (!isUsual) {
            step.isByChance = true;
            step.listener.remark(step.thread(), "passes a point at which it need not act on its cancellation");
        }
        return isUsual;
    }

    @Override
    public void uses(int register) {
        counts.require(step.thread().context.registers[register]);
        state.reductions.dead.require(step.thread().context.registers[register]);
        step.listener.kernelUses(step.thread(), register);
        sanitizer.systemCalls.uses(register);
    }

    @Override
    public void wake(int thread) {
        if (thread != step.thread().id) {
            step.listener.wakes(step.thread(), thread);
        }
        GuestThread sleeper = thread < state.threads.size() ? state.threads.get(thread) : null;
        if (sleeper != null && sleeper.passedOver != 0) {
            properties.woke(step.thread(), sleeper);
            sleeper.passedOver = 0;
            sleeper.touch();
        }
    }

    @Override
    public void setAlarm(int thread, long time) {}

    @Override
    public int chooseWaiter(List<Integer> threads) {
        return threads.get(step.choose(threads.size()));
    }

    /** Which threads may run is worked out anew in each state. */
    @Override
    public void reprioritise(int thread) {}
}
