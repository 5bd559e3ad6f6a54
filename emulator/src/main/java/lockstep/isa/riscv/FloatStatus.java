package lockstep.isa.riscv;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Emitter;
import lockstep.isa.Term;
import lockstep.object.Value;

/** The control registers of floating point. They are a thread's own, as its other registers are, and not a core's. */
public enum FloatStatus {
    FFLAGS("frflags", "fsflags fsflagsi", "the sticky flags"),
    FRM("frrm", "fsrm fsrmi", "the rounding mode"),
    FCSR("frcsr frsr", "fscsr fssr", "the rounding mode and the sticky flags");

    /** In {@code fcsr}, the mode lies above the flags. */
    private static final int MODE_SHIFT = Integer.bitCount(FloatControl.EXCEPTIONS);

    private final String readers;
    private final String writers;
    private final String noun;

    FloatStatus(String readers, String writers, String noun) {
        this.readers = readers;
        this.writers = writers;
        this.noun = noun;
    }

    public static Optional<FloatStatus> named(String name) {
        return Stream.of(values()).filter(status -> status.label().equals(name)).findFirst();
    }

    static Optional<FloatStatus> numbered(int number) {
        return switch (number) {
            case ControlRegisters.FFLAGS -> Optional.of(FFLAGS);
            case ControlRegisters.FRM -> Optional.of(FRM);
            case ControlRegisters.FCSR -> Optional.of(FCSR);
            default -> Optional.empty();
        };
    }

    static void declare(RiscV set) {
        for (FloatStatus status : values()) {
            set.declare(status.readers, "Read " + status.noun + ".")
                    .form("rd", it -> it.code.move(it.word, it.register(0), Term.register(status.read(it.code))));
            RiscVDeclaration writer = set.declare(status.writers, "Write " + status.noun + "; rd gets the old value.")
                    .form("rs", it -> status.write(it.code, it.register(0)))
                    .form("rd, rs", it -> status.swap(it, it.registerTerm(1)));
            if (status != FCSR) {
                writer.form("imm", it -> status.write(it.code, it.code.inRegister(Privileged.immediate(it, 0))))
                        .form("rd, imm", it -> status.swap(it, Privileged.immediate(it, 1)));
            }
        }
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its value in a register file. */
    public long valueIn(long[] registers) {
        long flags = registers[Registers.FLOAT_FLAGS] & FloatControl.EXCEPTIONS;
        long mode = registers[Registers.FLOAT_MODE] & FloatControl.ROUNDING;
        return this == FFLAGS ? flags : this == FRM ? mode : mode << MODE_SHIFT | flags;
    }

    /** Reads it into a new scratch register, and returns that. */
    int read(Emitter code) {
        return switch (this) {
            case FFLAGS -> code.calculate(Opcode.AND, Registers.FLOAT_FLAGS, Term.number(FloatControl.EXCEPTIONS));
            case FRM -> code.calculate(Opcode.AND, Registers.FLOAT_MODE, Term.number(FloatControl.ROUNDING));
            case FCSR -> code.calculate(Opcode.OR, FFLAGS.read(code), new Term(FRM.read(code), MODE_SHIFT, Value.ZERO));
        };
    }

    void write(Emitter code, int source) {
        if (this != FRM) {
            code.emit(Opcode.AND, Width.W64, Registers.FLOAT_FLAGS, source, Term.number(FloatControl.EXCEPTIONS));
        }
        if (this != FFLAGS) {
            int mode = this == FRM ? source : code.calculate(Opcode.SHIFT_RIGHT, source, Term.number(MODE_SHIFT));
            code.emit(Opcode.AND, Width.W64, Registers.FLOAT_MODE, mode, Term.number(FloatControl.ROUNDING));
        }
    }

    private void swap(Operands it, Term value) {
        int old = read(it.code);
        write(it.code, it.code.inRegister(value));
        it.code.move(it.word, it.register(0), Term.register(old));
    }
}
