package lockstep.check.lookahead;

import java.util.stream.IntStream;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Op;
import lockstep.bytecode.Registers;
import lockstep.cpu.Alu;
import lockstep.cpu.Liveness;

/** Registers, some of which wait for the results of accesses. A register waits for all that it was computed from. */
final class Values {
    /** One that waits holds a number which nothing else has had, so that it is seen whether it has changed. */
    final long[] registers;

    private final long[] awaited;
    private long unknowns;

    /** The results that are still to come, but whose values are taken as known. */
    private long predicted;

    Values(long[] registers) {
        this(registers, new long[Registers.COUNT]);
    }

    private Values(long[] registers, long[] awaited) {
        this.registers = registers.clone();
        this.awaited = awaited;
    }

    Values copy() {
        Values copy = new Values(registers, awaited.clone());
        copy.unknowns = unknowns;
        copy.predicted = predicted;
        return copy;
    }

    void predict(long result) {
        predicted |= result;
    }

    /** Whether what waits for some results has a value all the same. */
    boolean knows(long results) {
        return (results & ~predicted) == 0;
    }

    long awaitedBy(int register) {
        return awaited[register];
    }

    long awaitedByAddress(Op op) {
        return awaited[op.left()] | awaited[op.right()];
    }

    /** What an operation waits for, besides its address or its first two operands. */
    long awaitedByRest(Op op) {
        return awaited[op.third()] | (op.readsFlags() ? awaited[Registers.FLAG_RESULT] : 0);
    }

    /** Gives an operation its result, or makes that wait. */
    void set(Op op, long value, long results) {
        registers[op.target()] = knows(results) ? op.width().fit(value) : ++unknowns;
        awaited[op.target()] = results;
    }

    /** Carries out an arithmetic operation. Returns false if it may fault. */
    boolean compute(Op op) {
        long results = awaitedByAddress(op) | awaitedByRest(op);
        if (op.setsFlags()) {
            awaited[Registers.FLAG_RESULT] = results | (op.replacesFlags() ? 0 : awaited[Registers.FLAG_RESULT]);
        }
        if (!knows(results)) {
            set(op, 0, results);
            // A rounding mode that is none is found when the thread gets there. It orders no access.
            return !op.operation().canFault() || op.operation() instanceof FloatControl;
        }
        awaited[op.target()] = results;
        return Alu.tryToApply(op, registers);
    }

    /** Whether a thread at an operation would do the same with either. */
    boolean isLike(Values other, int op, Liveness liveness) {
        return liveness.areAlike(op, registers, other.registers)
                && IntStream.of(liveness.before(op)).allMatch(register -> awaited[register] == other.awaited[register]);
    }
}
