package lockstep.history;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import lockstep.cpu.Context;
import lockstep.expression.CodeLocations;
import lockstep.expression.Routine;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.object.Section;

/**
 * Follows the threads move by move, and knows which of them have just come to a new line of the user's source. That is
 * where a step by lines ends, in either direction. In assembly, each instruction is a line.
 */
public final class LineStarts {
    private final Target target;
    private final Map<Integer, Place> places = new HashMap<>();

    /** Where the prologue of each instruction's routine ends. */
    private final Map<Long, Long> bodies = new HashMap<>();

    private int threadsSeen;
    private boolean hasMoved;
    private boolean isMidLine;

    private record Place(Instruction instruction, int depth, boolean isStart) {}

    public LineStarts(Target target) {
        this.target = target;
        noteNewThreads();
    }

    boolean isAtStart(int thread) {
        Place place = places.get(thread);
        return place != null && place.isStart();
    }

    /** Whether the latest move took its thread to another instruction. The drain of a store does not. */
    boolean hasMoved() {
        return hasMoved;
    }

    /** Whether the latest move was a return into the middle of a line. */
    public boolean isMidLine() {
        return isMidLine;
    }

    /** Call it after each move. Returns whether that brought its thread to a new line. */
    public boolean follow() {
        int thread = target.lastThread();
        Place before = places.get(thread);
        noteNewThreads();
        Optional<Context> context = target.scene().context(thread);
        hasMoved = true;
        isMidLine = false;
        if (before == null || context.isEmpty()) {
            places.remove(thread);
            return false;
        }
        Instruction now = program().code().instructionOf(context.get().pc);
        int depth = context.get().depth();
        if (now.address() == before.instruction().address() && depth == before.depth()) {
            hasMoved = false;
            return false;
        }
        boolean isStart = arrives(before, now, depth);
        places.put(thread, new Place(now, depth, isStart));
        return isStart;
    }

    private boolean arrives(Place before, Instruction now, int depth) {
        if (now.inLibrary() || !now.isCompiled()) {
            return !now.inLibrary() && now.isWritten();
        }
        if (depth < before.depth()) {
            // The rest of the line that made the call may be still to run.
            isMidLine = !CodeLocations.startsLine(now, program());
            return !isMidLine || (!before.instruction().inLibrary() && isMarked(now));
        }
        long body = bodies.computeIfAbsent(
                now.address(), unused -> Routine.around(now, program()).body().address());
        return now.address() >= body
                && (depth > before.depth()
                        || !CodeLocations.onOneLine(before.instruction(), now)
                        || (now.address() == body && before.instruction().address() < body));
    }

    /** gdb stops after a return if the compiler has put a mark there, which takes a line of its own after the call. */
    private boolean isMarked(Instruction afterCall) {
        Instruction call = program().code().instructionAt(afterCall.address() - Section.INSTRUCTION_BYTES);
        return afterCall.line().number() > call.line().number() + 1;
    }

    private void noteNewThreads() {
        for (; threadsSeen < target.scene().threadCount(); threadsSeen++) {
            Optional<Context> context = target.scene().context(threadsSeen);
            if (context.isPresent()) {
                Instruction at = program().code().instructionOf(context.get().pc);
                boolean isStart = !at.inLibrary() && CodeLocations.startsLine(at, program());
                places.put(threadsSeen, new Place(at, context.get().depth(), isStart));
            }
        }
    }

    private Program program() {
        return target.scene().program();
    }
}
