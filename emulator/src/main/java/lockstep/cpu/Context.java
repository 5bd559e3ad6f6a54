package lockstep.cpu;

import java.util.Arrays;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Registers;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.shadow.LockUse;
import lockstep.shadow.ShadowRegisters;
import lockstep.snapshot.Snapshot;

/** What a thread carries from core to core: its registers and its place in the program. */
public final class Context {
    private static final int FIRST_CALLS = 16;

    /** More calls than this are only counted; a stack cannot hold so many. */
    private static final int MOST_CALLS = 1 << 21;

    public final long[] registers = new long[Registers.COUNT];

    /** These three are a sanitizer's, if there is one. */
    public final ShadowRegisters shadow = new ShadowRegisters();

    public LockUse locks = LockUse.NONE;

    /** No caller below this address of the stack has taken the address of a local. */
    public long lentAbove;

    /** The index of the next operation. */
    public int pc;

    // The calls in progress serve only for backtraces. They are no part of the architectural state.
    private int[] calls = new int[FIRST_CALLS];
    private int depth;

    /** The depths at which {@code setjmp} has been called, by the stack pointer. The map is never changed. */
    private NavigableMap<Long, Integer> landings = Collections.emptyNavigableMap();

    /** A thread about to run an operation, with all registers and flags clear. */
    public Context(int pc) {
        this.pc = pc;
        Flags.write(registers, 0);
    }

    /** Clears all registers and calls, and moves to an operation. */
    public void restart(int at) {
        Arrays.fill(registers, 0);
        shadow.clear();
        Flags.write(registers, 0);
        pc = at;
        depth = 0;
    }

    public void pass(Snapshot snapshot) {
        snapshot.passAll(registers);
        pc = snapshot.passOp(pc);
        landings = snapshot.passShared(landings);
        depth = snapshot.pass(depth);
        calls = depth > calls.length ? new int[Integer.highestOneBit(2 * depth - 1)] : calls;
        for (int i = 0; i < depth; i++) {
            calls[i] = snapshot.passOp(calls[i]);
        }
    }

    /** How many calls are in progress. */
    public int depth() {
        return depth;
    }

    public boolean interruptsAreOff() {
        return registers[Registers.INTERRUPTS_OFF] != 0;
    }

    public void setInterruptsOn(boolean on) {
        registers[Registers.INTERRUPTS_OFF] = on ? 0 : 1;
    }

    /** The next operation, and then those of the calls that led to it, the latest first. */
    public int[] backtrace() {
        int[] trace = new int[depth + 1];
        trace[0] = pc;
        for (int i = 1; i <= depth; i++) {
            trace[i] = calls[depth - i];
        }
        return trace;
    }

    /** The thread's instruction; or if that is the library's, the user's call that led there, if any did. */
    public Instruction nearestUserInstruction(Code code) {
        Instruction own = code.instructionOf(pc);
        for (int level = depth - 1; own.inLibrary() && level >= 0; level--) {
            Instruction call = code.instructionOf(calls[level]);
            if (!call.inLibrary()) {
                return call;
            }
        }
        return own;
    }

    /** Notes a call, unless that takes more room. */
    boolean tryToNoteCall(int from) {
        if (depth == calls.length) {
            return false;
        }
        calls[depth++] = from;
        return true;
    }

    public void noteCall(int from) {
        if (depth == calls.length) {
            if (depth == MOST_CALLS) {
                return;
            }
            calls = Arrays.copyOf(calls, 2 * depth);
        }
        calls[depth++] = from;
    }

    /** The thread is about to return from {@code setjmp}. */
    public void noteLanding() {
        landings = new TreeMap<>(landings.tailMap(registers[Registers.RSP], false));
        landings.put(registers[Registers.RSP], depth);
    }

    /** It is about to do so again, by {@code longjmp}, and so leaves the calls that it has made since. */
    public void noteUnwinding() {
        depth = Math.min(depth, landings.getOrDefault(registers[Registers.RSP], depth));
    }

    public void noteReturn() {
        if (depth > 0) {
            depth--;
        }
    }
}
