package lockstep.sanitize;

import lockstep.bytecode.Flags;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.cpu.Alu;
import lockstep.shadow.ShadowRegisters;

/**
 * Works out which bits of an operation's result are undefined, by trying it with several fillings of those of its
 * operands. So it knows no operation, and takes none for less exact than it is: to mask junk away leaves a good value.
 */
final class Propagation {
    private static final long ALTERNATE_BITS = 0x5555_5555_5555_5555L;

    private final long[] trial = new long[Registers.COUNT];
    private long firstResult;
    private long differences;
    private long possibleFlags;
    private boolean isFirst;

    /** Updates the shadow for an arithmetic operation that is about to run. */
    void apply(Op op, long[] registers, ShadowRegisters shadow) {
        boolean usesFlags = shadow.flags() != 0 && (op.readsFlags() || (op.setsFlags() && !op.replacesFlags()));
        differences = 0;
        possibleFlags = 0;
        if (op.opcode() == Opcode.ADD
                && op.left() == Registers.ZERO
                && op.scale() == 0
                && op.constant() == 0
                && !op.setsFlags()) {
            differences = op.width().fit(shadow.get(op.right()));
        } else if (usesFlags || (shadow.get(op.left()) | shadow.get(op.right()) | shadow.get(op.third())) != 0) {
            isFirst = true;
            int actual = Flags.summary(registers[Registers.FLAG_RESULT], registers[Registers.FLAG_CARRIES]);
            for (long rest = usesFlags ? shadow.flags() : 1L << actual; rest != 0; rest &= rest - 1) {
                tryFillings(op, registers, shadow, Flags.expand(Long.numberOfTrailingZeros(rest)));
            }
        }
        shadow.set(op.target(), differences);
        if (op.setsFlags()) {
            shadow.setFlags(possibleFlags);
        }
    }

    /** A register that is named twice gets one filling, so that it can cancel itself. */
    private void tryFillings(Op op, long[] registers, ShadowRegisters shadow, int flags) {
        long left = registers[op.left()];
        long[] lefts = fillings(left, shadow.get(op.left()), op.operand(registers), op.width());
        long[] rights =
                fillings(registers[op.right()], op.right() == op.left() ? 0 : shadow.get(op.right()), left, op.width());
        boolean isThirdNew = op.third() != op.left() && op.third() != op.right();
        long[] thirds = fillings(registers[op.third()], isThirdNew ? shadow.get(op.third()) : 0, 0, op.width());
        for (long third : thirds) {
            for (long right : rights) {
                for (long each : lefts) {
                    trial[op.third()] = third;
                    trial[op.right()] = right;
                    trial[op.left()] = each;
                    Flags.write(trial, flags);
                    tryOnce(op);
                }
            }
        }
    }

    private void tryOnce(Op op) {
        if (Alu.tryToApply(op, trial)) {
            firstResult = isFirst ? trial[op.target()] : firstResult;
            isFirst = false;
            differences |= firstResult ^ trial[op.target()];
            possibleFlags |= 1L << Flags.summary(trial[Registers.FLAG_RESULT], trial[Registers.FLAG_CARRIES]);
        }
    }

    /**
     * The extremes, signed and unsigned; what comes nearest to equalling or cancelling the other operand; and a mix.
     */
    private static long[] fillings(long value, long undefined, long other, Width width) {
        if (undefined == 0) {
            return new long[] {value};
        }
        long sign = 1L << (width.bits() - 1);
        long[] fillings = {0, -1, sign, ~sign, other, -other, ALTERNATE_BITS, ~ALTERNATE_BITS};
        for (int i = 0; i < fillings.length; i++) {
            fillings[i] = (value & ~undefined) | (fillings[i] & undefined);
        }
        return fillings;
    }
}
