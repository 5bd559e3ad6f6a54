package lockstep.machine;

import java.util.ArrayList;
import java.util.List;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.link.Code;
import lockstep.link.Instruction;
import org.jspecify.annotations.Nullable;

/** Tells the observer what one core does. An instruction is reported once it is complete, with all its accesses. */
final class Tracer implements MemoryPort.Listener {
    private final int core;
    private final Code code;
    private final List<Observer.Access> accesses = new ArrayList<>();
    private Observer observer = Observer.NONE;
    private boolean isOn;
    private @Nullable Instruction current;
    private long instructionsBefore;
    private long startedAt;
    private int thread;

    Tracer(int core, Hardware hardware) {
        this.core = core;
        this.code = hardware.program().code();
    }

    void reportTo(Observer listener) {
        observer = listener;
        isOn = listener.isTracing();
    }

    boolean isOn() {
        return isOn;
    }

    void assigned(Task task, long time) {
        thread = task.id;
        happened(task, time, Observer.Event.RUNS);
    }

    void happened(Task task, long time, Observer.Event event) {
        if (isOn) {
            observer.happened(task.id, core, time, event);
        }
    }

    void before(Context context, Interpreter interpreter) {
        if (isOn && interpreter.next(context).startsInstruction()) {
            current = code.instructionOf(context.pc);
            instructionsBefore = interpreter.instructions();
            startedAt = interpreter.clock();
            accesses.clear();
        }
    }

    void after(Task task, Interpreter interpreter) {
        if (isOn
                && interpreter.instructions() != instructionsBefore
                && interpreter.next(task.context).startsInstruction()) {
            finish();
        }
    }

    /** Reports the current instruction now, because its thread is about to leave the core. */
    void finish() {
        if (current != null && current.isWritten()) {
            observer.executed(thread, core, startedAt, current, List.copyOf(accesses));
        }
        current = null;
    }

    void accessed(boolean isWrite, long address, int size, long value, boolean isBuffered) {
        if (isWrite) {
            observer.stored(address, size);
        }
        if (isOn) {
            accesses.add(new Observer.Access(isWrite, address, size, value, isBuffered));
        }
    }

    @Override
    public void drained(long time, long address, int size, long value) {
        if (isOn) {
            observer.drained(thread, core, time, new Observer.Access(true, address, size, value, false));
        }
    }
}
