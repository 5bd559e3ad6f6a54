package lockstep.check;

import java.util.BitSet;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.riscv.RiscVRegisters;
import lockstep.isa.x86.X86Registers;
import lockstep.kernel.Loader;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.object.Spelling;

/** Calls a lock's routines and keeps the books. It is no guest code, so it adds no fence and cannot be overwritten. */
final class Harness {
    /** Saved registers get this plus their number. It fits in 32 bits only for RV32. */
    private static final long MARK = 0x5afe_0000_5afe_0000L;

    private final LockTest lock;
    private final Program program;
    private final int threads;
    private final long[] stackPointers;

    Harness(LockTest lock, World world) {
        this.lock = lock;
        this.program = world.question.program();
        this.threads = world.strands.size();
        this.stackPointers = new long[threads];
        for (Strand strand : world.strands) {
            stackPointers[strand.id] = strand.context.registers[Registers.RSP] & -Layout.STACK_ALIGNMENT;
            strand.phase = strand.id == 0 && lock.init().isPresent() ? Strand.Phase.BEFORE_INIT : Strand.Phase.OUTSIDE;
            forgetCall(strand);
        }
    }

    /** The registers that the harness looks at after a call. */
    static BitSet watchedRegisters() {
        BitSet watched = new BitSet();
        Registers.SAVED.forEach(watched::set);
        return watched;
    }

    boolean hasRoundsLeft(Strand strand) {
        return strand.phase != Strand.Phase.OUTSIDE || strand.roundsDone < lock.rounds();
    }

    /** Starts the thread's next routine, and says what that is. */
    String call(World world, Strand strand) {
        strand.phase = switch (strand.phase) {
            case BEFORE_INIT -> Strand.Phase.INITIALISING;
            case OUTSIDE -> Strand.Phase.ACQUIRING;
            default -> Strand.Phase.RELEASING;
        };
        strand.isInside = false;
        long[] registers = strand.context.registers;
        strand.context.pc = entryOf(strand);
        registers[Registers.RDI] = lock.memory();
        registers[Registers.RSI] = strand.phase == Strand.Phase.INITIALISING ? threads : strand.id;
        Registers.SAVED.forEach(register -> registers[register] = markOf(strand, register));
        Loader.giveReturnAddress(strand.context, program.code(), world.memory);
        return "calls " + routineOf(strand);
    }

    /** The thread's routine has returned. */
    void returned(Strand strand) {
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
        boolean acquired = strand.phase == Strand.Phase.ACQUIRING;
        strand.roundsDone += strand.phase == Strand.Phase.RELEASING ? 1 : 0;
        strand.phase = acquired ? Strand.Phase.HOLDING : Strand.Phase.OUTSIDE;
        forgetCall(strand);
    }

    /** A thread has entered ahead of those that wait. */
    void countOvertaking(World world, Strand entering) {
        entering.overtaken = Strand.NOT_WAITING;
        for (Strand other : world.strands) {
            if (other.overtaken != Strand.NOT_WAITING) {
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
    boolean watchesForWaiting(Strand strand) {
        return lock.demandsFairness()
                && strand.phase == Strand.Phase.ACQUIRING
                && strand.overtaken == Strand.NOT_WAITING;
    }

    Violation.Found broken(Strand strand, String what) {
        return new Violation.Found(
                Violation.Kind.CALLING_CONVENTION, routineOf(strand) + " in thread " + strand.id + " " + what);
    }

    /** Between calls a thread keeps only what belongs to it as a thread. */
    private void forgetCall(Strand strand) {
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

    private long markOf(Strand strand, int register) {
        return program.code().instructionOf(entryOf(strand)).spelling() == Spelling.RV32
                ? Width.S32.fit(MARK + register)
                : MARK + register;
    }

    private int entryOf(Strand strand) {
        return program.code()
                .indexOf(
                        switch (strand.phase) {
                            case INITIALISING -> lock.init().orElseThrow();
                            case ACQUIRING -> lock.acquire();
                            default -> lock.release();
                        });
    }

    private String routineOf(Strand strand) {
        return lock.name()
                + (strand.phase == Strand.Phase.INITIALISING
                        ? "_init"
                        : strand.phase == Strand.Phase.ACQUIRING ? "_acquire" : "_release");
    }
}
