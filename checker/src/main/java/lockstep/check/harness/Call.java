package lockstep.check.harness;

import java.util.List;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.check.contract.Contract;
import lockstep.check.contract.Exclusion;
import lockstep.check.scenario.Leftovers;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.kernel.Loader;
import lockstep.link.Instruction;
import lockstep.link.Layout;
import lockstep.object.Spelling;

/** The call of a primitive's routine that a thread is in, as its caller sees it. */
public record Call(State state, GuestThread thread) {
    /** The caller has this much of its own above the stack pointer. */
    private static final int FRAME_BYTES = 4096;

    public PrimitiveTest test() {
        return state.scenario.test().orElseThrow();
    }

    public boolean isInit() {
        return thread.phase == GuestThread.Phase.INITIALISING;
    }

    public PrimitiveTest.Routine routine() {
        return isInit() ? test().init().orElseThrow() : test().routine(thread.routine);
    }

    /** The routine's first instruction. */
    public Instruction entry() {
        return state.code().instructionAt(routine().address());
    }

    /** Whether it takes a lock, and so may leave interrupts off until the release. */
    public boolean takesLock() {
        return !isInit()
                && Contract.of(state)
                        .filter(contract -> contract instanceof Exclusion && contract.isHeldAfter(thread.routine))
                        .isPresent();
    }

    /** The stack pointer as the routine must leave it, which is below any arguments. */
    public long stackPointerAtReturn() {
        return stackPointer() - (isI386() ? Loader.I386_ARGUMENTS * Integer.BYTES : 0);
    }

    /** The registers that the routine must leave as they were. */
    public List<Integer> preserved() {
        return isI386() ? Registers.I386_SAVED : isRealistic() ? Registers.PRESERVED : Registers.SAVED;
    }

    private boolean isI386() {
        return entry().spelling() == Spelling.I386;
    }

    /** The stack pointer before the call is begun. */
    public long stackPointer() {
        return frameEnd() - (isRealistic() ? FRAME_BYTES : 0);
    }

    /** Where the caller's frame, which starts at the stack pointer, ends. */
    public long frameEnd() {
        return state.firstStackPointers.get(thread.id) & -Layout.STACK_ALIGNMENT;
    }

    /** False only in the replay of a {@code v1} token. */
    public boolean isRealistic() {
        return test().leftovers() != Leftovers.NONE;
    }

    /** What the caller has in a general or vector register that holds no argument. */
    public long valueOf(int register) {
        if (register == Registers.GP || register == Registers.TP) {
            return register == Registers.GP
                    ? state.scenario.program().layout().globalPointer()
                    : thread.context.registers[Registers.FS_BASE];
        }
        long value = test().leftovers().inRegister(register, number());
        return entry().spelling() == Spelling.RV32 ? Width.S32.fit(value) : isI386() ? Width.U32.fit(value) : value;
    }

    /** It differs for each routine and thread. */
    int number() {
        return (isInit() ? test().routines().size() : thread.routine) * Scenario.MAX_THREADS + thread.id;
    }
}
