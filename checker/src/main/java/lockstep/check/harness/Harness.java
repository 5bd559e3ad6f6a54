package lockstep.check.harness;

import java.util.BitSet;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.check.property.Violation;
import lockstep.check.scenario.LockTest;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.isa.x86.X86Registers;
import lockstep.kernel.Loader;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.object.Spelling;

/** Calls a lock's routines and keeps the books. It is no guest code, so it adds no fence and cannot be overwritten. */
public final class Harness {
    /** Saved registers get this plus their number. It fits in 32 bits only for RV32. */
    private static final long MARK = 0x5afe_0000_5afe_0000L;

    private final LockTest lock;
    private final Program program;
    private final int threads;
    private final long[] stackPointers;

    public Harness(LockTest lock, State world) {
        this.lock = lock;
        this.program = world.question.program();
        this.threads = world.strands.size();
        this.stackPointers = new long[threads];
        for (GuestThread strand : world.strands) {
            stackPointers[strand.id] = strand.context.registers[Registers.RSP] & -Layout.STACK_ALIGNMENT;
            strand.phase = strand.id == 0 && lock.init().isPresent()
                    ? GuestThread.Phase.BEFORE_INIT
                    : GuestThread.Phase.OUTSIDE;
            forgetCall(strand);
        }
    }

    /** The registers that the harness looks at after a call. */
    public static BitSet watchedRegisters() {
        BitSet watched = new BitSet();
        Registers.SAVED.forEach(watched::set);
        return watched;
    }

    public boolean hasRoundsLeft(GuestThread strand) {
        return strand.phase != GuestThread.Phase.OUTSIDE || strand.roundsDone < lock.rounds();
    }

    /** Starts the thread's next routine, and says what that is. */
    public String call(State world, GuestThread strand) {
        strand.phase = switch (strand.phase) {
            case BEFORE_INIT -> GuestThread.Phase.INITIALISING;
            case OUTSIDE -> GuestThread.Phase.ACQUIRING;
            default -> GuestThread.Phase.RELEASING;
        };
        strand.isInside = false;
        long[] registers = strand.context.registers;
        strand.context.pc = entryOf(strand);
        registers[Registers.RDI] = lock.memory();
        registers[Registers.RSI] = strand.phase == GuestThread.Phase.INITIALISING ? threads : strand.id;
        Registers.SAVED.forEach(register -> registers[register] = markOf(strand, register));
        Loader.giveReturnAddress(strand.context, program.code(), world.memory);
        return "calls " + routineOf(strand);
    }

    /** The thread's routine has returned. */
    public void returned(GuestThread strand) {
        long[] registers = strand.context.registers;
        if (registers[Registers.RSP] != stackPointers[strand.id]) {
            throw broken(
                    strand,
                    "returned with the stack pointer " + (registers[Registers.RSP] - stackPointers[strand.id])
                            + " bytes from where it was");
        }
        for (int register : Registers.SAVED) {
            if (registers[register] != markOf(strand, register)) {
                String name = program.code().isRiscV(entryOf(strand))
                        ? RiscVRegisters.nameOf(register)
                        : "%" + X86Registers.nameOf(register).orElse("?");
                throw broken(strand, "changed " + name + ", which a routine must save and restore for its caller");
            }
        }
        boolean acquired = strand.phase == GuestThread.Phase.ACQUIRING;
        strand.roundsDone += strand.phase == GuestThread.Phase.RELEASING ? 1 : 0;
        strand.phase = acquired ? GuestThread.Phase.HOLDING : GuestThread.Phase.OUTSIDE;
        forgetCall(strand);
    }

    /** A thread has entered ahead of those that wait. */
    public void countOvertaking(State world, GuestThread entering) {
        entering.overtaken = GuestThread.NOT_WAITING;
        for (GuestThread other : world.strands) {
            if (other.overtaken != GuestThread.NOT_WAITING) {
                other.touch();
                if (++other.overtaken >= threads) {
                    throw new Violation.Found(
                            Violation.Kind.UNBOUNDED_WAITING,
                            "others took the lock " + other.overtaken + " times while thread " + other.id
                                    + " waited, and a fair lock allows " + (threads - 1));
                }
            }
        }
    }

    /** Whether the books would note that a thread has begun to wait. */
    public boolean watchesForWaiting(GuestThread strand) {
        return lock.demandsFairness()
                && strand.phase == GuestThread.Phase.ACQUIRING
                && strand.overtaken == GuestThread.NOT_WAITING;
    }

    public Violation.Found broken(GuestThread strand, String what) {
        return new Violation.Found(
                Violation.Kind.CALLING_CONVENTION, routineOf(strand) + " in thread " + strand.id + " " + what);
    }

    /** Between calls a thread keeps only what belongs to it as a thread. */
    private void forgetCall(GuestThread strand) {
        long[] registers = strand.context.registers;
        long block = registers[Registers.FS_BASE];
        long interruptsOff = registers[Registers.INTERRUPTS_OFF];
        strand.context.restart(0);
        registers[Registers.RSP] = stackPointers[strand.id];
        registers[Registers.FS_BASE] = block;
        registers[Registers.TP] = block;
        registers[Registers.INTERRUPTS_OFF] = interruptsOff;
        strand.reservation = 0;
    }

    private long markOf(GuestThread strand, int register) {
        return program.code().instructionOf(entryOf(strand)).spelling() == Spelling.RV32
                ? Width.S32.fit(MARK + register)
                : MARK + register;
    }

    private int entryOf(GuestThread strand) {
        return program.code()
                .indexOf(
                        switch (strand.phase) {
                            case INITIALISING -> lock.init().orElseThrow();
                            case ACQUIRING -> lock.acquire();
                            default -> lock.release();
                        });
    }

    private String routineOf(GuestThread strand) {
        return lock.name()
                + (strand.phase == GuestThread.Phase.INITIALISING
                        ? "_init"
                        : strand.phase == GuestThread.Phase.ACQUIRING ? "_acquire" : "_release");
    }
}
