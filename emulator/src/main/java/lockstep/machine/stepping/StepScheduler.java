package lockstep.machine.stepping;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Opcode;
import lockstep.kernel.Host;
import lockstep.kernel.ThreadState;
import lockstep.link.Code;
import lockstep.machine.bare.BareSystem;
import lockstep.machine.core.Core;
import lockstep.machine.core.InjectedCode;
import lockstep.machine.core.Supervisor;
import lockstep.machine.core.Task;
import lockstep.machine.core.Timeline;
import lockstep.machine.hosted.HostedSystem;
import lockstep.object.Section;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** Carries out commands on the cores of a {@link SteppedMachine}, a whole instruction at a time. */
final class StepScheduler {
    static final int NOBODY = -1;

    private final Supervisor system;
    private final List<Core> cores;
    private final Timeline timeline;
    private final Code code;

    /** The latest time that a core has reached by moving. */
    long now;

    /** The thread that moved last, or {@link #NOBODY}. */
    int lastThread = NOBODY;

    /** The thread that is being stepped while the others stand still, or {@link #NOBODY}. */
    private int soloist = NOBODY;

    /** When the others last stood still. None starts before this. */
    private long restart;

    StepScheduler(Supervisor system) {
        this.system = system;
        this.cores = system.cores;
        this.timeline = system.hardware.timeline();
        this.code = system.hardware.program().code();
    }

    void pass(Snapshot snapshot) {
        now = snapshot.pass(now);
        lastThread = snapshot.pass(lastThread);
        soloist = snapshot.pass(soloist);
        restart = snapshot.pass(restart);
    }

    /** Returns false, with nothing changed, if the command cannot be carried out. */
    boolean perform(Command command) {
        if (system.isOver()) {
            return false;
        }
        if (command instanceof Command.Advance) {
            return advance();
        }
        if (command instanceof Command.Step step) {
            return step(step.thread(), step.holdsStores());
        }
        intervene(command);
        // Whoever spins must look again.
        timeline.epoch++;
        return true;
    }

    /** Whether a thread has gone round a loop for nothing, and only another could get it out. */
    boolean isStuck(Task task) {
        return system.isStuck(task)
                && coreOf(task).map(core -> core.port.isEmpty()).orElse(true);
    }

    /** Whether every thread that can run is stuck, with nothing to come that could free one. */
    boolean isAtStandstill() {
        Task last = system.tasks.get(lastThread);
        if (last == null || !system.isStuck(last) || nextAlarm() != Host.NEVER) {
            return false;
        }
        return cores.stream()
                        .allMatch(core ->
                                core.port.isEmpty() && !(system instanceof BareSystem && core.awaitsInterrupt()))
                && system.tasks.values().stream().allMatch(task -> !canRun(task) || system.isStuck(task));
    }

    Optional<Core> coreOf(Task task) {
        return Optional.of(cores.get(task.lastCore)).filter(core -> core.task() == task);
    }

    private void intervene(Command command) {
        lastThread = NOBODY;
        if (command instanceof Command.Divert divert) {
            divert(task(divert.thread()), divert.address(), divert.entry());
        } else if (command instanceof Command.Occupy occupy) {
            hosted().addThread(code.exitAddress(false), 0, Optional.of(cores.get(occupy.core())), now).isIdle = true;
        } else if (command instanceof Command.Spawn spawn) {
            Optional<Core> free =
                    cores.stream().filter(core -> core.task() == null).findFirst();
            hosted().addThread(spawn.routine(), spawn.argument(), free, now);
        } else if (command instanceof Command.Drain drain) {
            giveTurn();
            now = cores.get(drain.core()).port.drainOldestAt(now);
        } else if (command instanceof Command.Interrupt interrupt) {
            Core core = cores.get(interrupt.core());
            core.interpreter.waitUntil(now);
            system.fireTimer(core);
            interrupt(core);
        } else if (command instanceof Command.SetRegister set) {
            task(set.thread()).context.registers[set.register()] = set.value();
        } else if (command instanceof Command.SetFlags set) {
            Flags.write(task(set.thread()).context.registers, set.flags());
        } else if (command instanceof Command.SetMemory set) {
            system.memory().write(set.address(), set.size(), set.value());
        }
    }

    private void divert(Task task, long start, long entry) {
        long end = start;
        while (code.instructionAt(end).isWritten()) {
            end += Section.INSTRUCTION_BYTES;
        }
        task.injections.add(new InjectedCode(start, end, task.context.depth(), task.context.pc, task.isIdle));
        task.context.pc = code.indexOf(entry);
        task.isIdle = false;
        task.watch.stop();
    }

    private boolean step(int thread, boolean holdsStores) {
        Task task = system.tasks.get(thread);
        Optional<Core> core =
                task == null || !canRun(task) ? Optional.empty() : coreOf(task).or(() -> coreFor(task));
        if (core.isEmpty()) {
            return false;
        }
        changeSoloist(thread);
        giveTurn();
        core.get().interpreter.waitUntil(now);
        if (holdsStores) {
            core.get().port.holdUntil(core.get().clock() + 1);
        } else {
            core.get().port.drainUpTo(core.get().clock());
        }
        execute(core.get());
        return true;
    }

    private boolean advance() {
        @Nullable Core first = null;
        long time = Host.NEVER;
        for (Core core : cores) {
            long start = startOf(core);
            if (start < time) {
                first = core;
                time = start;
            }
        }
        long alarm = nextAlarm();
        if (first == null && alarm == Host.NEVER && cores.stream().allMatch(core -> core.port.isEmpty())) {
            return false;
        }
        changeSoloist(NOBODY);
        drainUpTo(Math.min(Math.min(time, alarm), Host.NEVER - 1));
        lastThread = NOBODY;
        if (alarm <= time && alarm != Host.NEVER) {
            now = Math.max(now, alarm);
            hosted().ringAlarm();
        } else if (first != null) {
            move(first, Math.max(time, restart));
        }
        return true;
    }

    private void move(Core core, long time) {
        Task task = requireNonNull(core.task());
        core.wakeAt(time);
        if (task.isIdle) {
            evict(core, waiter().orElseThrow());
        } else if (core.mustTakeInterrupt()) {
            interrupt(core);
        } else {
            execute(core);
        }
    }

    /** When a core next has something to do. One with an idle thread can make way for a thread that waits. */
    private long startOf(Core core) {
        Task task = core.task();
        if (task == null || (task.isIdle && waiter().isEmpty())) {
            return Host.NEVER;
        }
        return core.isHalted() ? core.nextEvent() : core.clock();
    }

    private Optional<Task> waiter() {
        return system instanceof HostedSystem hosted ? hosted.scheduler.firstWithWork() : Optional.empty();
    }

    /** Takes a core from another thread: from an idle one if there is one. */
    private Optional<Core> coreFor(Task task) {
        Optional<Core> chosen = cores.stream()
                .filter(core -> !requireNonNull(core.task()).context.interruptsAreOff())
                .min(Comparator.comparing(core -> !requireNonNull(core.task()).isIdle));
        chosen.ifPresent(core -> evict(core, task));
        return chosen;
    }

    private void evict(Core core, Task next) {
        giveTurn();
        core.leaveGuest();
        hosted().scheduler.replace(core, requireNonNull(core.task()), next);
    }

    private void drainUpTo(long time) {
        while (true) {
            Core first = cores.get(0);
            for (Core core : cores) {
                first = core.port.drainAt() < first.port.drainAt() ? core : first;
            }
            if (first.port.drainAt() > time) {
                return;
            }
            giveTurn();
            first.port.drainUpTo(first.port.drainAt());
        }
    }

    private void interrupt(Core core) {
        Task task = requireNonNull(core.task());
        giveTurn();
        core.wakeAt(core.clock());
        core.takeInterrupt(task);
        lastThread = requireNonNull(core.task()).id;
        now = Math.max(now, core.clock());
    }

    private void execute(Core core) {
        Task task = requireNonNull(core.task());
        lastThread = task.id;
        runWhole(core, task);
        // Running off the end of the code takes no step of its own.
        if (core.task() == task
                && !system.isOver()
                && !endInjection(task)
                && code.op(task.context.pc).opcode() == Opcode.EXIT
                && !code.instructionOf(task.context.pc).isWritten()) {
            runWhole(core, task);
        }
        now = Math.max(now, core.clock());
    }

    private void runWhole(Core core, Task task) {
        do {
            giveTurn();
            core.runToNextEffect(task);
        } while (core.task() == task
                && !system.isOver()
                && !code.op(task.context.pc).startsInstruction());
    }

    /** Returns whether the thread has come to the end of an injection. One that it has jumped out of is forgotten. */
    private boolean endInjection(Task task) {
        if (task.injections.isEmpty()) {
            return false;
        }
        InjectedCode injection = task.injections.get(task.injections.size() - 1);
        long address = code.instructionOf(task.context.pc).address();
        boolean hasLeft =
                task.context.depth() <= injection.depth() && (address < injection.start() || address > injection.end());
        if (address == injection.end() || hasLeft) {
            task.injections.remove(task.injections.size() - 1);
        }
        if (address != injection.end()) {
            return false;
        }
        task.context.pc = injection.resume();
        task.isIdle = injection.wasIdle();
        task.watch.stop();
        timeline.epoch++;
        return true;
    }

    /** What one thread did while the others stood still may free any of them. */
    private void changeSoloist(int thread) {
        if (soloist != thread) {
            timeline.epoch++;
            soloist = thread;
            restart = now;
        }
    }

    /** The order is decided here, so a core never waits for its turn. It must still know whether it is alone. */
    private void giveTurn() {
        timeline.turn = system.tasks.size() > 1 ? Host.NEVER - 1 : Host.NEVER;
    }

    private boolean canRun(Task task) {
        return !task.isIdle
                && !(coreOf(task).isPresent() && cores.get(task.lastCore).isHalted())
                && system.kernel.thread(task.id).filter(ThreadState::canRun).isPresent();
    }

    private long nextAlarm() {
        return system instanceof HostedSystem hosted ? hosted.nextAlarm() : Host.NEVER;
    }

    private Task task(int thread) {
        return requireNonNull(system.tasks.get(thread));
    }

    private HostedSystem hosted() {
        return (HostedSystem) system;
    }
}
