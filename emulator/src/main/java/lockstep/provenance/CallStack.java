package lockstep.provenance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.link.Instruction;
import lockstep.link.Library;
import lockstep.link.Program;

/** The frames of one thread, and the last few that it has left. */
final class CallStack {
    private static final int MOST_LEFT = 64;

    final Context context;

    private final Program program;
    private final List<Frame> frames = new ArrayList<>();

    /** The latest last, by their tops and routines. */
    private final Map<Long, Frame> left = new LinkedHashMap<>();

    private static final class Frame {
        final Instruction entry;

        /** The stack pointer before the call, and the lowest address that the routine has used. */
        final long top;

        long bottom;

        /** The latest instruction that has used the frame, or made a call. */
        Instruction place;

        Frame(Instruction entry, long top) {
            this.entry = entry;
            this.top = top;
            this.bottom = top;
            this.place = entry;
        }
    }

    /** Takes a thread that is about to start. */
    CallStack(Program program, Context context) {
        this.program = program;
        this.context = context;
        restart();
    }

    /** The thread is at the start of a routine that no instruction has called. */
    void restart() {
        frames.clear();
        frames.add(new Frame(program.code().instructionOf(context.pc), stackPointerOfCaller()));
    }

    /** The thread is at the last operation of a call. */
    void called(Instruction entry) {
        uses(context.registers[Registers.RSP]);
        frames.add(new Frame(entry, stackPointerOfCaller()));
    }

    void returned(boolean lends) {
        uses(context.registers[Registers.RSP]);
        if (frames.size() > 1) {
            leave(lends);
        }
    }

    /** Leaves the latest routine, and all whose frames now lie below the stack pointer. */
    void unwound() {
        returned(false);
        while (frames.size() > 1 && frames.get(frames.size() - 1).top <= context.registers[Registers.RSP]) {
            leave(true);
        }
    }

    private void leave(boolean lends) {
        Frame frame = frames.remove(frames.size() - 1);
        if (lends && !frame.place.inLibrary()) {
            long key = frame.top << Integer.SIZE | frame.entry.address();
            left.remove(key);
            left.put(key, frame);
            if (left.size() > MOST_LEFT) {
                left.remove(left.keySet().iterator().next());
            }
        }
    }

    void uses(long address) {
        Frame frame = frames.get(frames.size() - 1);
        frame.bottom = Math.min(frame.bottom, address);
        frame.place = program.code().instructionOf(context.pc);
    }

    /** The user's instruction that the thread is at; or once it has left its first routine, the last of that. */
    Instruction place() {
        Instruction place = context.nearestUserInstruction(program.code());
        return place.isWritten() ? place : frames.get(0).place;
    }

    /** The name of the library's routine that the user has called, and the thread is in. */
    Optional<String> libraryRoutine() {
        int index = frames.size();
        while (index > 1 && frames.get(index - 1).entry.inLibrary()) {
            index--;
        }
        return index == frames.size() ? Optional.empty() : Optional.of(nameOf(program, frames.get(index).entry));
    }

    /**
     * What lies at an address of the stack, in a frame of the user's. If it is not live, that is the last to have gone.
     */
    Optional<Local> localAt(long address, boolean isLive) {
        Frame found = null;
        for (Frame frame : isLive ? List.<Frame>of() : left.values()) {
            found = address >= frame.bottom && address < frame.top ? frame : found;
        }
        // A routine gives up its frame a little before it returns, and longjmp gives up several.
        for (Frame frame : isLive || address >= context.registers[Registers.RSP] ? List.<Frame>of() : frames) {
            found = !frame.place.inLibrary() && address >= frame.bottom && address < frame.top ? frame : found;
        }
        for (int index = frames.size() - 1; isLive && found == null && index >= 0; index--) {
            found = address < frames.get(index).top ? frames.get(index) : null;
        }
        return Optional.ofNullable(found)
                .filter(frame -> !frame.place.inLibrary())
                .map(frame -> local(frame, address));
    }

    static String nameOf(Program program, Instruction instruction) {
        return program.symbols()
                .containing(instruction.address())
                .map(label -> Library.withoutVariant(label.nameInSource()))
                .orElse("the program");
    }

    private Local local(Frame frame, long address) {
        return new Local(program, frame.entry, frame.place, address - frame.top);
    }

    private long stackPointerOfCaller() {
        return context.registers[Registers.RSP]
                + (program.code().isRiscV(context.pc)
                        ? 0
                        : program.code().instructionOf(context.pc).spelling().wordBytes());
    }
}
