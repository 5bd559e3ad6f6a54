package lockstep.machine.bare;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import lockstep.kernel.Console;
import lockstep.machine.board.Board;
import lockstep.machine.board.Device;
import lockstep.machine.board.Hart;
import lockstep.machine.board.InterruptModel;
import lockstep.machine.board.X86Interrupts;
import lockstep.machine.core.Core;
import lockstep.machine.core.Hardware;
import lockstep.machine.core.Jitter;
import lockstep.machine.core.Supervisor;
import lockstep.machine.core.Task;
import lockstep.machine.observe.Ending;
import lockstep.machine.observe.Observer;
import lockstep.snapshot.Snapshot;

/** A machine without a scheduler: each core runs the program, and goes to the program's own interrupt handlers. */
public final class BareSystem extends Supervisor {

    private final Board board;
    private final X86Interrupts vectors;
    private final InterruptModel model;
    private final long[] devices;

    public BareSystem(Hardware hardware, Console console) {
        super(hardware, console);
        this.devices = new long[Board.placesFor(hardware.configuration().cores())];
        this.board = new Board(hardware.configuration().cores(), console, new DeviceRegisters());
        this.vectors = new X86Interrupts(hardware.program(), board);
        this.model = InterruptModel.of(hardware.program(), board);
    }

    @Override
    public void placeFirstThreads() {
        Jitter jitter = Jitter.ofStarts(hardware.configuration().seed());
        for (Core core : cores) {
            Task task = requireNonNull(tasks.get(core.id));
            task.context.setInterruptsOn(false);
            core.assign(task, cores.size() == 1 ? 0 : jitter.startDelay(), 0);
            model.reset(hartOf(core));
            controlChanged(core);
            hardware.timeline().schedule(core.id, core.nextEvent());
        }
    }

    @Override
    public void pass(Snapshot snapshot) {
        super.pass(snapshot);
        snapshot.passAll(devices);
    }

    @Override
    public void fireTimer(Core core) {
        board.setTimer(core.id, core.clock());
    }

    /** If nothing else has ended the run, every core has halted or returned, and nothing can wake one. */
    @Override
    public Ending ending() {
        if (deadlocked) {
            return new Ending.Deadlocked(reports());
        }
        return new Ending.Exited(kernel.exitStatus().orElse(kernel.statusSoFar()));
    }

    @Override
    public void sleep(Core core, Task task) {
        throw new IllegalStateException("with no scheduler, the kernel makes no thread wait");
    }

    /** There are no threads to exit, so any exit ends the machine. */
    @Override
    public void end(Core core, Task task) {
        core.interpreter.complete(task.context, 0);
        kernel.powerOff();
    }

    @Override
    public void exit(Core core, Task task, long status) {
        kernel.leave(task.id, status);
        core.tracer.finish();
        core.tracer.happened(task.id, core.clock(), Observer.Event.ENDS);
        tasks.remove(task.id);
        core.release();
        halted();
    }

    @Override
    public void yieldCore(Core core, Task task) {}

    @Override
    public void halted() {
        hardware.timeline().epoch++;
    }

    @Override
    public boolean mayInterrupt(Core core, Task task) {
        return !model.defers(hartOf(core));
    }

    @Override
    public void interrupt(Core core, Task task) {
        for (Board.Source source : Board.Source.values()) {
            if (model.isEnabled(hartOf(core), source) && board.pendingFrom(source, core.id) <= core.clock()) {
                task.watch.stop();
                model.deliver(hartOf(core), source);
                break;
            }
        }
        controlChanged(core);
    }

    @Override
    public void raise(Core core, Task task, int vector) {
        task.watch.stop();
        vectors.raise(hartOf(core), vector);
    }

    @Override
    public void controlChanged(Core core) {
        expectNextInterrupt(core, core.clock());
    }

    @Override
    public long pendingInterrupts(Core core) {
        return board.pendingAt(core.id, core.clock());
    }

    @Override
    public Optional<Device> deviceAt(long address) {
        return Board.owns(address) ? Optional.of(board) : Optional.empty();
    }

    /** It is a deadlock if every core that runs is stuck, and no interrupt can reach any. */
    @Override
    public void spins() {
        deadlocked = cores.stream().allMatch(core -> {
            Task task = core.task();
            return task == null
                    || (!core.awaitsInterrupt() && core.port.isEmpty() && (core.isHalted() || isStuck(task)));
        });
    }

    @Override
    public Optional<Waits> waits() {
        return Optional.empty();
    }

    private Hart hartOf(Core core) {
        return new TimedHart(core, requireNonNull(core.task()).context, hardware);
    }

    private void expectNextInterrupt(Core core, long time) {
        long earliest = NEVER;
        for (Board.Source source : Board.Source.values()) {
            if (core.task() != null && model.isEnabled(hartOf(core), source)) {
                earliest = Math.min(earliest, board.pendingFrom(source, core.id));
            }
        }
        // A core that is behind must not see the interrupt before its cause.
        core.expectInterrupt(core.isHalted() ? Math.max(earliest, time) : earliest, time);
    }

    private final class DeviceRegisters implements Board.Registers {
        @Override
        public long get(int place) {
            return devices[place];
        }

        @Override
        public void set(int place, long value) {
            devices[place] = value;
        }

        @Override
        public void changed(long now) {
            cores.forEach(core -> expectNextInterrupt(core, now));
        }

        @Override
        public void powerOff(int status) {
            kernel.powerOff(status);
        }
    }
}
