package lockstep.machine.observe;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import lockstep.bytecode.Opcode;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.link.Code;
import lockstep.link.Instruction;
import org.jspecify.annotations.Nullable;

/** Tells the observer what one core does. An instruction is reported once it is complete, with all its accesses. */
public final class Tracer {
    private final int core;
    private final Code code;
    private final List<Observer.Access> accesses = new ArrayList<>();
    private Observer observer = Observer.NONE;
    private boolean isOn;
    private @Nullable Instruction current;
    private @Nullable Instruction payer;
    private @Nullable Interpreter clock;

    /** Who pays for each store in the buffer. */
    private final Deque<Instruction> buffered = new ArrayDeque<>();

    private long instructionsBefore;
    private long startedAt;
    private long firstTriedAt;
    private int thread;

    public Tracer(int core, Code code) {
        this.core = core;
        this.code = code;
    }

    public void reportTo(Observer listener) {
        observer = listener;
        isOn = listener.isTracing();
    }

    public boolean isOn() {
        return isOn;
    }

    public void assigned(int next, long time) {
        thread = next;
        happened(next, time, Observer.Event.RUNS);
    }

    public void happened(int subject, long time, Observer.Event event) {
        observer.happened(subject, core, time, event);
    }

    public void marked(long time, int subject, boolean enters) {
        observer.marked(subject, time, enters);
    }

    public void spun(long from, long to) {
        observer.spun(core, from, to);
    }

    public void before(Context context, Interpreter interpreter) {
        if (isOn && interpreter.next(context).startsInstruction()) {
            // An instruction that must wait is begun again, and has been costing time since its first try.
            firstTriedAt = current == null ? interpreter.clock() : firstTriedAt;
            current = code.instructionOf(context.pc);
            payer = context.nearestUserInstruction(code);
            clock = interpreter;
            instructionsBefore = interpreter.instructions();
            startedAt = interpreter.clock();
            accesses.clear();
        }
    }

    public void after(Context context, Interpreter interpreter) {
        if (isOn
                && interpreter.instructions() != instructionsBefore
                && interpreter.next(context).startsInstruction()) {
            finish();
        }
    }

    /** Reports the current instruction now, because its thread is about to leave the core. */
    public void finish() {
        if (current != null && current.isWritten()) {
            observer.executed(thread, core, startedAt, current, List.copyOf(accesses));
            long end = requireNonNull(clock).clock();
            boolean mayHaveWaited = !accesses.isEmpty() || current.ops().get(0).opcode() == Opcode.FENCE;
            observer.spent(
                    core,
                    requireNonNull(payer),
                    firstTriedAt,
                    Math.min(
                            end - startedAt,
                            mayHaveWaited ? current.ops().get(0).cycles() : Long.MAX_VALUE),
                    end);
        }
        current = null;
    }

    /** The current instruction was waiting to start, and an interrupt has come first. */
    public void abandon() {
        current = null;
    }

    public void accessed(boolean isWrite, long address, int size, long value, boolean isBuffered) {
        if (isWrite) {
            observer.stored(address, size);
        }
        if (isOn) {
            accesses.add(new Observer.Access(isWrite, address, size, value, isBuffered));
            if (isBuffered) {
                buffered.add(requireNonNull(payer));
            }
        }
    }

    /** A store has left the buffer. */
    public void drained(long time, long address, int size, long value) {
        if (isOn) {
            buffered.remove();
            observer.drained(thread, core, time, new Observer.Access(true, address, size, value, false));
        }
    }

    public void missed(boolean isDrain, long misses, long invalidations) {
        Instruction cause = isDrain ? buffered.peek() : payer;
        for (int miss = 0; cause != null && miss < misses; miss++) {
            observer.missed(cause, miss == 0 ? invalidations : 0);
        }
    }
}
