package lockstep.check.harness;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Registers;
import lockstep.check.scenario.LockTest;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.kernel.Loader;
import lockstep.link.Code;
import lockstep.memory.AddressSpace;

/**
 * Calls a lock's routines for each thread: first, in one thread, the init; then the acquire and the release in turn.
 */
public final class Harness {
    private final State state;
    private final LockTest lock;

    /** The registers at the start of each thread's acquire and release, worked out when first needed. */
    private final Map<Integer, long[]> starts = new HashMap<>();

    /** Takes over the threads of a state in which the program has just been launched. */
    public Harness(State state) {
        this.state = state;
        this.lock = state.scenario.lock().orElseThrow();
        for (GuestThread thread : state.threads) {
            thread.phase = thread.id == 0 && lock.init().isPresent()
                    ? GuestThread.Phase.BEFORE_INIT
                    : GuestThread.Phase.OUTSIDE;
            thread.context.pc = 0;
        }
    }

    /** The registers that a caller relies on afterwards, and that some instruction changes. */
    public static BitSet watchedRegisters(Code code) {
        BitSet watched = new BitSet();
        Stream.of(code.ops()).forEach(op -> watched.set(op.target()));
        BitSet reliedOn = new BitSet();
        Call.PRESERVED.forEach(reliedOn::set);
        reliedOn.set(Registers.DIRECTION);
        reliedOn.set(Registers.GS_BASE);
        watched.and(reliedOn);
        return watched;
    }

    public boolean hasRoundsLeft(GuestThread thread) {
        return thread.phase != GuestThread.Phase.OUTSIDE || thread.roundsDone < lock.rounds();
    }

    /** Whether the books would note that a thread has begun to wait. */
    public boolean watchesForWaiting(GuestThread thread) {
        return lock.demandsFairness()
                && thread.phase == GuestThread.Phase.ACQUIRING
                && thread.overtaken == GuestThread.NOT_WAITING;
    }

    /** Starts the thread's next routine. */
    public Call call(GuestThread thread) {
        thread.phase = switch (thread.phase) {
            case BEFORE_INIT -> GuestThread.Phase.INITIALISING;
            case OUTSIDE -> GuestThread.Phase.ACQUIRING;
            default -> GuestThread.Phase.RELEASING;
        };
        state.criticalSection.mark(thread.id, false);
        Call call = new Call(state, thread);
        long[] registers = thread.context.registers;
        long base = registers[Registers.GS_BASE];
        long interruptsOff = registers[Registers.INTERRUPTS_OFF];
        int key = thread.phase == GuestThread.Phase.INITIALISING
                ? -1
                : 2 * thread.id + (thread.phase == GuestThread.Phase.ACQUIRING ? 0 : 1);
        long[] start = starts.computeIfAbsent(key, unused -> registersAt(call));
        thread.context.restart(state.code().indexOf(call.entry().address()));
        System.arraycopy(start, 0, registers, 0, start.length);
        registers[Registers.GS_BASE] = base;
        registers[Registers.INTERRUPTS_OFF] = interruptsOff;
        Loader.giveReturnAddress(thread.context, state.code(), state.memory);
        return call;
    }

    /** The thread's routine has returned. The caller goes on to use the stack below its frame for other things. */
    public void returned(Call call) {
        GuestThread thread = call.thread();
        if (call.isRealistic()) {
            thread.buffer.discard(AddressSpace.stackBottom(thread.stack), call.stackPointer());
            state.memory.resetStack(thread.stack, call.stackPointer());
        }
        thread.roundsDone += thread.phase == GuestThread.Phase.RELEASING ? 1 : 0;
        thread.phase =
                thread.phase == GuestThread.Phase.ACQUIRING ? GuestThread.Phase.HOLDING : GuestThread.Phase.OUTSIDE;
        thread.context.pc = 0;
        state.reservations.drop(thread.id);
    }

    private long[] registersAt(Call call) {
        GuestThread thread = call.thread();
        long[] registers = new long[Registers.COUNT];
        for (int register = Registers.RA; register < Registers.FIRST_TEMPORARY; register++) {
            registers[register] = Registers.holdsData(register) ? call.valueOf(register) : 0;
        }
        Flags.write(registers, lock.leftovers().flags());
        registers[Registers.FS_BASE] = thread.context.registers[Registers.FS_BASE];
        registers[Registers.RSP] = call.stackPointer();
        registers[Registers.RDI] = lock.memory();
        registers[Registers.RSI] =
                thread.phase == GuestThread.Phase.INITIALISING ? state.firstStackPointers.size() : thread.id;
        return registers;
    }
}
