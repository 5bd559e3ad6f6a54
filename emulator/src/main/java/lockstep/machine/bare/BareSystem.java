package lockstep.machine.bare;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.OptionalInt;
import lockstep.kernel.Console;
import lockstep.machine.core.Core;
import lockstep.machine.core.Device;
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
    private OptionalInt exitStatus = OptionalInt.empty();

    public BareSystem(Hardware hardware, Console console) {
        super(hardware, console);
        this.board = new Board(hardware.configuration().cores(), console, this::devicesChanged);
        this.vectors = new X86Interrupts(hardware, board);
        this.model = hardware.program().spelling().isRiscV() ? new RiscVInterrupts(hardware.program()) : vectors;
    }

    @Override
    public void placeFirstThreads() {
        Jitter jitter = Jitter.ofStarts(hardware.configuration().seed());
        for (Core core : cores) {
            Task task = requireNonNull(tasks.get(core.id));
            task.context.setInterruptsOn(false);
            core.assign(task, cores.size() == 1 ? 0 : jitter.startDelay(), 0);
            model.reset(core, task.context);
            controlChanged(core);
            hardware.timeline().schedule(core.id, core.nextEvent());
        }
    }

    @Override
    public void pass(Snapshot snapshot) {
        super.pass(snapshot);
        board.pass(snapshot);
        exitStatus = snapshot.passShared(exitStatus);
    }

    @Override
    public void fireTimer(Core core) {
        board.setTimer(core.id, core.clock());
    }

    @Override
    public boolean isOver() {
        return super.isOver() || exitStatus.isPresent() || board.exitStatus().isPresent();
    }

    /** If nothing else has ended the run, every core has halted or returned, and nothing can wake one. */
    @Override
    public Ending ending() {
        if (deadlocked) {
            return new Ending.Deadlocked(reports());
        }
        return new Ending.Exited(
                board.exitStatus().orElse(exitStatus.orElse(kernel.exitStatus().orElse(kernel.statusSoFar()))));
    }

    @Override
    public void sleep(Core core, Task task) {
        throw new IllegalStateException("with no scheduler, the kernel makes no thread wait");
    }

    /** There are no threads to exit, so any exit ends the machine. */
    @Override
    public void end(Core core, Task task) {
        core.interpreter.complete(task.context, 0);
        exitStatus = OptionalInt.of(kernel.exitStatus().orElse(kernel.statusSoFar()));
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
        return !model.defers(core, task.context);
    }

    @Override
    public void interrupt(Core core, Task task) {
        for (Board.Source source : Board.Source.values()) {
            if (model.isEnabled(core, source) && board.pendingFrom(source, core.id) <= core.clock()) {
                task.watch.stop();
                model.deliver(core, task.context, source);
                break;
            }
        }
        controlChanged(core);
    }

    @Override
    public void raise(Core core, Task task, int vector) {
        task.watch.stop();
        vectors.raise(core, task.context, vector);
    }

    @Override
    public void controlChanged(Core core) {
        expectNextInterrupt(core, core.clock());
    }

    @Override
    public long pendingInterrupts(Core core) {
        long pending = 0;
        for (Board.Source source : Board.Source.values()) {
            pending |= board.pendingFrom(source, core.id) <= core.clock() ? 1L << source.cause : 0;
        }
        return pending;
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

    private void devicesChanged(long time) {
        cores.forEach(core -> expectNextInterrupt(core, time));
    }

    private void expectNextInterrupt(Core core, long time) {
        long earliest = NEVER;
        for (Board.Source source : Board.Source.values()) {
            if (model.isEnabled(core, source)) {
                earliest = Math.min(earliest, board.pendingFrom(source, core.id));
            }
        }
        // A core that is behind must not see the interrupt before its cause.
        core.expectInterrupt(core.isHalted() ? Math.max(earliest, time) : earliest, time);
    }
}
