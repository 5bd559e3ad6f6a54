package lockstep.isa.x86;

import java.util.function.IntUnaryOperator;
import lockstep.bytecode.LaneOperation;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Term;

/** A 128-bit value, as the two registers that hold it. */
public record Halves(int low, int high) {
    /** A byte of a selection that comes out as 0. */
    static final int ZERO_BYTE = -1;

    static final int BYTES = 16;

    public static Halves of(Operand xmm) {
        int low = ((Operand.Xmm) xmm).low();
        return new Halves(low, low + 1);
    }

    /** The value of a vector register, or of 16 bytes of memory. */
    public static Halves read(Lowering it, Operand operand) {
        if (operand instanceof Operand.Xmm) {
            return of(operand);
        }
        Address address = it.address(operand);
        return new Halves(
                it.code.load(Width.W64, it.code.temporary(), address),
                it.code.load(Width.W64, it.code.temporary(), address.plus(Long.BYTES)));
    }

    public void writeTo(Lowering it, Operand operand) {
        if (operand instanceof Operand.Xmm xmm) {
            it.code.move(Width.W64, xmm.low(), Term.register(low));
            it.code.move(Width.W64, xmm.low() + 1, Term.register(high));
        } else {
            Address address = it.address(operand);
            it.code.store(Width.W64, address, low);
            it.code.store(Width.W64, address.plus(Long.BYTES), high);
        }
    }

    /** Emits a 64-bit value whose byte {@code i} is byte {@code choice(i)} of this one. */
    int pick(Lowering it, IntUnaryOperator choice) {
        long selector = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            selector |= (choice.applyAsInt(i) & 0xffL) << (i * Byte.SIZE);
        }
        int choices = it.code.inRegister(Term.number(selector));
        return it.code
                .compute(LaneOperation.PICK_BYTES, Width.U8, choices, low, Term.register(high))
                .with(choices)
                .target();
    }

    /** As {@link #pick}, for all sixteen bytes. */
    Halves rearrange(Lowering it, IntUnaryOperator choice) {
        return new Halves(pick(it, choice), pick(it, i -> choice.applyAsInt(i + Long.BYTES)));
    }
}
