package lockstep.isa.x86;

import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Flags;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;
import lockstep.object.Value;

/** Instructions on the flags, the clock, interrupts and the kernel, and those that do nothing. */
final class Processor {

    private static final Term ONE = Term.number(1);
    private static final Operand AH = new Operand.General(Registers.RAX, Byte.SIZE, true);

    private Processor() {}

    static void declare(Catalogue set) {
        set.declare(
                "syscall",
                "Call the kernel: number and result in %rax.",
                it -> it.code.emit(
                        Opcode.SYSTEM_CALL,
                        Width.W64,
                        Registers.RAX,
                        Registers.ZERO,
                        Term.number(CallingConvention.X86.code())));
        set.declare("cli", "Hold off this core's interrupts.", it -> it.code.emit(Opcode.MASK_INTERRUPTS, ONE));
        set.declare("sti", "Allow this core's interrupts.", it -> it.code.emit(Opcode.MASK_INTERRUPTS, Term.ZERO));
        set.declare("rdtsc", "Read this core's cycle counter into %edx:%eax.", Processor::readClock);
        set.declare("rdtscp", "As rdtsc, and clear %ecx.", it -> {
            readClock(it);
            it.code.move(Width.W64, Registers.RCX, Term.ZERO);
        });

        set.declare("pushf", "Push the flags.", it -> it.push(it.word, flagsWord(it)))
                .sizedByStack(set.wordSuffix());
        set.declare(
                        "popf",
                        "Pop the flags, the interrupt flag included.",
                        it -> restoreFlags(it, it.pop(it.word, it.code.temporary())))
                .sizedByStack(set.wordSuffix());
        set.declare(
                "lahf",
                "Copy the low byte of the flags to %ah.",
                it -> it.write(
                        AH, Term.register(it.exchangeFlags(0, Registers.ZERO)).plus(Flags.ALWAYS_SET)));
        set.declare(
                "sahf",
                "Copy %ah to the low byte of the flags.",
                it -> it.exchangeFlags(Flags.ALL & ~Flags.OVERFLOW, it.readRegister(AH)));
        set.declare("clc", "Clear the carry flag.", it -> it.exchangeFlags(Flags.CARRY, Registers.ZERO));
        set.declare("stc", "Set the carry flag.", it -> it.exchangeFlags(Flags.CARRY, it.code.inRegister(ONE)));
        set.declare(
                "cmc",
                "Flip the carry flag.",
                it -> it.exchangeFlags(
                        Flags.CARRY, it.code.calculate(Opcode.XOR, it.exchangeFlags(0, Registers.ZERO), ONE)));

        set.declare("nop", "Do nothing.", it -> {}).repeatable();
        set.declare("nop", "Do nothing, as padding.", it -> {}).takes("reg/mem").sized("wlq");
        set.declare("endbr64 endbr32", "Mark where an indirect jump may land; does nothing here.", it -> {});
        set.declare(
                        "prefetcht0 prefetcht1 prefetcht2 prefetchnta prefetchw",
                        "Hint at a coming access; does nothing here.",
                        it -> {})
                .takes("mem");
        set.declare("ud2", "Fault.", it -> it.code.trap(Trap.UNDEFINED));
        set.declare("int3", "Fault, as a breakpoint.", it -> it.code.trap(Trap.BREAKPOINT));
        set.declare("hlt", "Wait for an interrupt (with --bare).", it -> it.code.emit(Opcode.HALT, Term.ZERO));
        set.declare(
                        "int",
                        "Raise an interrupt, even if they are held off (with --bare)."
                                + " Otherwise 0x80 is the 32-bit system call.",
                        Processor::interrupt)
                .takes("imm8");
        set.declare(
                "iretq iret",
                "Return from an interrupt: pop %rip, %cs, the flags, %rsp and %ss.",
                Processor::returnFromInterrupt);
        set.declare(
                        "rdgsbase",
                        "Read the base of %gs.",
                        it -> it.write(it.destination(), Term.register(Registers.GS_BASE)))
                .takes("reg64");
        set.declare(
                        "wrgsbase",
                        "Write the base of %gs.",
                        it -> it.code.move(Width.W64, Registers.GS_BASE, it.read(it.source())))
                .takes("reg64");
    }

    private static void interrupt(Lowering it) {
        int vector = it.constant() & 0xff;
        if (vector == CallingConvention.I386_VECTOR) {
            it.code.emit(
                    Opcode.SYSTEM_CALL,
                    it.word,
                    Registers.RAX,
                    Registers.ZERO,
                    Term.number(CallingConvention.I386.code()));
        } else {
            it.code.emit(Opcode.INTERRUPT, Term.number(vector));
        }
    }

    private static void returnFromInterrupt(Lowering it) {
        int interrupted = it.code.load(Width.W64, it.code.temporary(), Address.of(Registers.RSP, 0));
        int flags = it.code.load(Width.W64, it.code.temporary(), Address.of(Registers.RSP, 2L * Long.BYTES));
        it.code.load(Width.W64, Registers.RSP, Address.of(Registers.RSP, 3L * Long.BYTES));
        restoreFlags(it, flags);
        it.code.jump(Opcode.RESUME, Address.of(interrupted, 0));
    }

    private static void readClock(Lowering it) {
        int clock = it.code.readControl(ControlRegisters.CYCLE);
        it.code.move(Width.U32, Registers.RAX, Term.register(clock));
        it.code.emit(Opcode.SHIFT_RIGHT, Width.W64, Registers.RDX, clock, Term.number(Integer.SIZE));
    }

    private static int flagsWord(Lowering it) {
        int word = it.exchangeFlags(0, Registers.ZERO);
        int enabled = it.code.calculate(Opcode.XOR, Registers.INTERRUPTS_OFF, ONE);
        int downwards = it.code.calculate(Opcode.AND, Registers.DIRECTION, Term.number(1 << Flags.DIRECTION_BIT));
        it.code.adjust(word, new Term(enabled, Flags.INTERRUPT_BIT, Value.of(Flags.ALWAYS_SET)));
        it.code.adjust(word, Term.register(downwards));
        return word;
    }

    private static void restoreFlags(Lowering it, int word) {
        it.exchangeFlags(Flags.ALL, word);
        it.code.emit(
                Opcode.SUBTRACT,
                Width.W64,
                Registers.DIRECTION,
                Registers.ZERO,
                new Term(bit(it, word, Flags.DIRECTION_BIT), 1, Value.ZERO));
        it.code.emit(
                Opcode.MASK_INTERRUPTS,
                Term.register(it.code.calculate(Opcode.XOR, bit(it, word, Flags.INTERRUPT_BIT), ONE)));
    }

    private static int bit(Lowering it, int word, int index) {
        return it.code.calculate(Opcode.AND, it.code.calculate(Opcode.SHIFT_RIGHT, word, Term.number(index)), ONE);
    }
}
