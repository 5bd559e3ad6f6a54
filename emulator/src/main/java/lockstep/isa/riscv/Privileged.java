package lockstep.isa.riscv;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Emitter;
import lockstep.isa.Term;
import lockstep.source.SourceException;
import lockstep.source.Suggestions;

/** System calls, control registers and interrupts. */
final class Privileged {
    private static final int LARGEST_IMMEDIATE = 31;
    private static final int LARGEST_NUMBER = 0xfff;

    /** What an instruction does with its source and a control register. */
    private enum Change {
        WRITE,
        SET,
        CLEAR
    }

    private Privileged() {}

    static void declare(RiscV set) {
        set.declare("ecall", "Call the kernel: number in a7, result in a0.").form("", Privileged::systemCall);
        set.declare("ebreak", "Fault, as a breakpoint.").form("", it -> it.code.trap(Trap.BREAKPOINT));
        set.declare("unimp", "Fault.").form("", it -> it.code.trap(Trap.UNDEFINED));
        set.declare("wfi", "Wait until an enabled interrupt is pending (with --bare).")
                .form("", it -> it.code.emit(Opcode.HALT, Term.ZERO));
        set.declare("mret", "Return from an interrupt, to mepc.").form("", Privileged::returnFromInterrupt);

        set.declare("csrr", "Read a control register.")
                .form("rd, csr", it -> access(it, it.register(0), 1, Change.SET, Term.ZERO));
        changes(set, "w", "Write", Change.WRITE);
        changes(set, "s", "Set bits of", Change.SET);
        changes(set, "c", "Clear bits of", Change.CLEAR);
        counter(set, "rdcycle", "Read this core's cycle counter.", ControlRegisters.CYCLE);
        counter(set, "rdtime", "Read the time, in cycles.", ControlRegisters.TIME);
        set.declare("rdcycleh rdtimeh", "Read the upper 32 bits of the cycle counter.")
                .form(
                        "rd",
                        it -> it.code.emit(
                                Opcode.SHIFT_RIGHT,
                                Width.W64,
                                it.register(0),
                                it.code.readControl(ControlRegisters.CYCLE),
                                Term.number(Integer.SIZE)));
        counter(set, "rdinstret", "Read how many instructions this core has run.", ControlRegisters.INSTRET);
    }

    /** An operand in place of the register that a control register is changed by. */
    static Term immediate(Operands it, int index) {
        return Term.number(it.number(index, 0, LARGEST_IMMEDIATE));
    }

    private static void systemCall(Operands it) {
        CallingConvention convention = it.word == Width.W64 ? CallingConvention.RV64 : CallingConvention.RV32;
        it.code.emit(Opcode.SYSTEM_CALL, it.word, Registers.RDI, Registers.ZERO, Term.number(convention.code()));
    }

    private static void changes(RiscV set, String letter, String verb, Change change) {
        set.declare("csr" + letter + " csr" + letter + "i", verb + " a control register.")
                .form("csr, rs", it -> access(it, Registers.ZERO, 0, change, it.registerTerm(1)))
                .form("csr, imm", it -> access(it, Registers.ZERO, 0, change, immediate(it, 1)))
                .form("rs, csr", it -> access(it, Registers.ZERO, 1, change, it.registerTerm(0)));
        set.declare("csrr" + letter + " csrr" + letter + "i", verb + " a control register, and read its old value.")
                .form("rd, csr, rs", it -> access(it, it.register(0), 1, change, it.registerTerm(2)))
                .form("rd, csr, imm", it -> access(it, it.register(0), 1, change, immediate(it, 2)));
    }

    private static void counter(RiscV set, String names, String help, int number) {
        set.declare(names, help)
                .form("rd", it -> it.code.move(it.word, it.register(0), Term.register(it.code.readControl(number))));
    }

    private static void access(Operands it, int target, int index, Change change, Term source) {
        OptionalInt found = controlRegister(it, index);
        if (found.isEmpty()) {
            it.code.trap(Trap.ABSENT_REGISTER);
            return;
        }
        int number = found.getAsInt();
        if (number == ControlRegisters.MISA) {
            // Nothing can be turned off, so a write changes nothing.
            it.code.move(it.word, target, Term.number(isaOf(it.word)));
            return;
        }
        Optional<FloatStatus> status = FloatStatus.numbered(number);
        int old = status.isPresent() ? status.get().read(it.code) : it.code.readControl(number);
        if (change == Change.WRITE || !source.equals(Term.ZERO)) {
            int value = changed(it.code, old, change, source);
            if (status.isPresent()) {
                status.get().write(it.code, value);
            } else {
                it.code.writeControl(number, value);
            }
        }
        boolean narrowsCause = number == ControlRegisters.MCAUSE && it.word != Width.W64;
        if (narrowsCause) {
            // The bit that marks an interrupt is the top one at either width.
            int sign = it.code.calculate(Opcode.SHIFT_RIGHT_SIGNED, old, Term.number(Integer.SIZE));
            it.code.emit(
                    Opcode.OR,
                    Width.W64,
                    old,
                    old,
                    Term.register(it.code.calculate(Opcode.AND, sign, Term.number(Integer.MIN_VALUE))));
        }
        it.code.move(it.word, target, Term.register(old));
    }

    private static int changed(Emitter code, int old, Change change, Term source) {
        return switch (change) {
            case WRITE -> code.inRegister(source);
            case SET -> code.calculate(Opcode.OR, old, source);
            case CLEAR -> code.calculate(Opcode.XOR, code.calculate(Opcode.OR, old, source), source);
        };
    }

    /** The width, in the top two bits, and a bit for the letter of each extension. */
    private static long isaOf(Width word) {
        long letters = "IMAFD".chars().mapToLong(letter -> 1L << (letter - 'A')).sum();
        return (word == Width.W64 ? 2L : 1L) << (word.bits() - 2) | letters;
    }

    /** The number of a control register; nothing for a real one that Lockstep lacks. */
    private static OptionalInt controlRegister(Operands it, int index) {
        String name = it.span(index).text();
        Integer known = RiscVRegisters.control().get(name);
        if (known != null) {
            return OptionalInt.of(known);
        }
        if (name.matches("[su](status|ie|ip|tvec|epc|cause|tval|scratch|atp|counteren|timecmp)"
                + "|m([ei]deleg|counteren|envcfg)|pmp\\w+|\\w+h")) {
            return OptionalInt.empty();
        }
        String advice = Suggestions.didYouMean(
                name, new TreeSet<>(RiscVRegisters.control().keySet()));
        if (!advice.isEmpty()) {
            throw new SourceException(it.span(index), "unknown control register '" + name + "'" + advice);
        }
        int number = (int) it.number(index, 0, LARGEST_NUMBER);
        return RiscVRegisters.control().containsValue(number) ? OptionalInt.of(number) : OptionalInt.empty();
    }

    private static void returnFromInterrupt(Operands it) {
        Emitter code = it.code;
        int status = code.readControl(ControlRegisters.MSTATUS);
        int wereOn = code.calculate(Opcode.AND, status, Term.number(ControlRegisters.MPIE_BIT));
        int distance = Long.numberOfTrailingZeros(ControlRegisters.MPIE_BIT / ControlRegisters.MIE_BIT);
        int areOn = code.calculate(Opcode.SHIFT_RIGHT, wereOn, Term.number(distance));
        int rest = code.calculate(Opcode.AND, status, Term.number(~ControlRegisters.MIE_BIT));
        code.writeControl(
                ControlRegisters.MSTATUS,
                code.calculate(Opcode.OR, rest, Term.register(areOn).plus(ControlRegisters.MPIE_BIT)));
        code.jump(Opcode.RESUME, Address.of(code.readControl(ControlRegisters.MEPC), 0));
    }
}
