package lockstep.check.harness;

import java.util.List;
import java.util.stream.Stream;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.check.scenario.Leftovers;
import lockstep.check.scenario.LockNames;
import lockstep.check.scenario.LockTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.link.Instruction;
import lockstep.link.Layout;
import lockstep.object.Spelling;

/** The call of a lock's routine that a thread is in, as its caller sees it. */
public record Call(State state, GuestThread thread) {
    /** The caller has this much of its own above the stack pointer. */
    private static final int FRAME_BYTES = 4096;

    /** What a routine must hand back as it was. RISC-V's gp and tp belong to the program and the thread. */
    public static final List<Integer> PRESERVED = Stream.concat(
                    Registers.SAVED.stream(), Stream.of(Registers.GP, Registers.TP))
            .toList();

    public LockTest lock() {
        return state.scenario.lock().orElseThrow();
    }

    public String routine() {
        LockNames names = LockNames.of(lock().name());
        return switch (thread.phase) {
            case INITIALISING -> names.init().orElseThrow();
            case ACQUIRING -> names.acquire();
            default -> names.release();
        };
    }

    /** The routine's first instruction. */
    public Instruction entry() {
        return state.code()
                .instructionAt(
                        switch (thread.phase) {
                            case INITIALISING -> lock().init().orElseThrow();
                            case ACQUIRING -> lock().acquire();
                            default -> lock().release();
                        });
    }

    /** The stack pointer before the call, and after it. */
    public long stackPointer() {
        return frameEnd() - (isRealistic() ? FRAME_BYTES : 0);
    }

    /** Where the caller's frame, which starts at the stack pointer, ends. */
    public long frameEnd() {
        return state.firstStackPointers.get(thread.id) & -Layout.STACK_ALIGNMENT;
    }

    /** False only in the replay of a {@code v1} token. */
    public boolean isRealistic() {
        return lock().leftovers() != Leftovers.NONE;
    }

    /** What the caller has in a general or vector register that holds no argument. */
    public long valueOf(int register) {

        if (register == Registers.GP || register == Registers.TP) {
            return register == Registers.GP
                    ? state.scenario.program().layout().globalPointer()
                    : thread.context.registers[Registers.FS_BASE];
        }
        int routine = thread.phase == GuestThread.Phase.ACQUIRING ? 0 : 1;
        long value = lock().leftovers().inRegister(register, routine * Scenario.MAX_THREADS + thread.id);
        return entry().spelling() == Spelling.RV32 ? Width.S32.fit(value) : value;
    }
}
