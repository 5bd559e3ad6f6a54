package lockstep.isa.riscv;

import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Term;
import lockstep.source.SourceException;

/** The floating-point operands of an instruction. A float lies in its register under 32 ones, which box it. */
record FloatOperands(Operands it, Width width) {
    /** The static rounding modes, by their numbers. */
    private static final List<String> MODES = List.of("rne", "rtz", "rdn", "rup", "rmm");

    private static final String DYNAMIC = "dyn";

    /** The register that an operand names. */
    int register(int index) {
        return FloatRegisters.numberOf(it.span(index).text());
    }

    /** A register with the operand's number in it. */
    int read(int index) {
        return width == Width.W64
                ? register(index)
                : it.code
                        .compute(FloatControl.UNBOX, Width.W64, it.code.temporary(), register(index), Term.ZERO)
                        .target();
    }

    /** The same, with its sign flipped if it is {@code negated}. */
    int read(int index, boolean negated) {
        return negated ? it.code.calculate(Opcode.XOR, read(index), signBit()) : read(index);
    }

    Term signBit() {
        return Term.number(1L << (width.bits() - 1));
    }

    /** Writes the result of one operation, which is given the register to put it in, to the first operand. */
    void produce(IntConsumer operation) {
        if (width == Width.W64) {
            operation.accept(register(0));
        } else {
            int result = it.code.temporary();
            operation.accept(result);
            it.code.emit(Opcode.OR, Width.W64, register(0), result, Term.number(FloatControl.BOX));
        }
    }

    /** A register with the mode that an operand names. If that is left out, it is the one in {@code frm}. */
    int mode(int index) {
        String name = index < it.count() ? it.span(index).text().toLowerCase(Locale.ROOT) : DYNAMIC;
        if (name.equals(DYNAMIC)) {
            return it.code
                    .compute(FloatControl.DYNAMIC_MODE, Width.W64, it.code.temporary(), Registers.FLOAT_MODE, Term.ZERO)
                    .target();
        }
        if (!MODES.contains(name)) {
            throw new SourceException(
                    it.span(index), "expected a rounding mode: " + String.join(", ", MODES) + " or " + DYNAMIC);
        }
        return it.code.inRegister(Term.number(FloatControl.RISC_V | MODES.indexOf(name)));
    }

    /** The mode for an operation that never rounds, and so does not depend on {@code frm}. */
    int exactMode() {
        return it.code.inRegister(Term.number(FloatControl.RISC_V));
    }
}
