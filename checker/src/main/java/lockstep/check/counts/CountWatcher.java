package lockstep.check.counts;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.cpu.Watcher;
import lockstep.memory.Pages;
import lockstep.memory.StoreBuffer;

/**
 * Gives {@link HiddenCounts} their value, follows that, and withdraws the guess if anything is about to depend on it.
 */
public final class CountWatcher implements Watcher {
    private final HiddenCounts counts;
    private final Guess guess;
    private final Watcher next;
    private final BooleanSupplier isInCall;
    private final BitSet compared;
    private boolean isNextWatching;

    /** These two are of the arithmetic operation that is being run. */
    private boolean isResultUnknown;

    private int unknownFlags;

    /** The ways to change the guess. Each gives what must be thrown for the search to start again. */
    public interface Guess {
        HiddenCounts hiddenCounts();

        RuntimeException hide(HiddenCounts more);

        RuntimeException keepCounts();
    }

    /**
     * Stands before another watcher, which sees what it would have seen.
     *
     * @param isInCall whether the running thread is in a call of a harness, which ignores a routine's result
     * @param compared the registers that a harness compares with what it gave, besides the stack pointer
     */
    public CountWatcher(Guess guess, Watcher next, BooleanSupplier isInCall, BitSet compared) {
        this.compared = compared;
        this.counts = guess.hiddenCounts();
        this.guess = guess;
        this.next = next;
        this.isInCall = isInCall;
    }

    @Override
    public boolean watches(Context context) {
        isNextWatching = next.watches(context);
        return true;
    }

    @Override
    public void before(Context context, Op op) {
        long[] registers = context.registers;
        unknownFlags = UnknownFlags.in(registers);
        boolean hasUnknownOperand = (unknownFlags & UnknownFlags.readBy(op)) != 0
                || (!op.cancelsItself()
                        && (HiddenCounts.isUnknown(registers[op.left()])
                                || HiddenCounts.isUnknown(registers[op.right()])));
        boolean hasUnknownInput = hasUnknownOperand || HiddenCounts.isUnknown(registers[op.third()]);
        isResultUnknown = hasUnknownInput || counts.ops().get(context.pc);
        refuseIf(
                switch (op.opcode().kind()) {
                    case ARITHMETIC -> hasUnknownInput && op.operation().canFault();
                    case MEMORY -> hasUnknownOperand;
                    case CONTROL -> hasUnknownInput;
                    case SYSTEM -> isReturnToHarness(op) ? harmsCaller(registers) : hasUnknownInput;
                });
        if (isNextWatching) {
            next.before(context, op);
        }
    }

    @Override
    public void computed(Context context, Op op) {
        if (isResultUnknown) {
            context.registers[op.target()] = HiddenCounts.UNKNOWN;
        }
        if (op.setsFlags()) {
            UnknownFlags.set(context.registers, UnknownFlags.after(op, unknownFlags, isResultUnknown));
        }
    }

    /** What a load gives, where memory has a value. */
    public long loaded(long address, int size, long value) {
        if (!isOfCount(address, size, value)) {
            return value;
        }
        // In so few bits it could not be told from a true value.
        refuseIf(size < Integer.BYTES);
        return HiddenCounts.UNKNOWN;
    }

    /** What a store writes, where its register has a value. */
    public long stored(long address, int size, long value) {
        if (counts.isEmpty() || !HiddenCounts.isUnknown(value)) {
            return value;
        }
        if (!counts.covers(address, size)) {
            throw guess.hide(counts.withBytes(address, size));
        }
        return HiddenCounts.UNKNOWN;
    }

    /**
     * Whether a store of an unknown value only repeats one in a buffer, after which there are none but such. That one
     * can stand for both, since it may leave when either would have; and a loop that counts then fills no buffer.
     */
    public boolean repeats(StoreBuffer buffer, long address, int size, long value) {
        boolean isUnknown = !counts.isEmpty() && value == HiddenCounts.UNKNOWN;
        for (int entry = buffer.count() - 1; isUnknown && entry >= 0; entry--) {
            isUnknown = buffer.value(entry) == (value & Pages.mask(buffer.size(entry)))
                    && counts.covers(buffer.address(entry), buffer.size(entry));
            if (isUnknown && buffer.address(entry) == address && buffer.size(entry) == size) {
                return true;
            }
        }
        return false;
    }

    public boolean isOfCount(long address, int size, long value) {
        return !counts.isEmpty() && counts.isUnknown(address, size, value);
    }

    /** Something other than an instruction depends on a register's value. */
    public void require(long register) {
        refuseIf(!counts.isEmpty() && HiddenCounts.isUnknown(register));
    }

    /** The same for the flags, which an interrupt saves. */
    public void requireFlags(long[] registers) {
        refuseIf(!counts.isEmpty() && UnknownFlags.in(registers) != 0);
    }

    /** The same for what has been read from memory. */
    public void require(long address, int size, long value) {
        refuseIf(isOfCount(address, size, value));
    }

    /** The same for a value that tells outcomes apart, wherever it comes from. */
    public void requireShown(long value) {
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            refuseIf(!counts.isEmpty() && (byte) (value >>> shift) == (byte) HiddenCounts.UNKNOWN);
        }
    }

    private boolean isReturnToHarness(Op op) {
        return op.opcode() == Opcode.EXIT && isInCall.getAsBoolean();
    }

    private boolean harmsCaller(long[] registers) {
        return IntStream.concat(compared.stream(), IntStream.of(Registers.RSP))
                .anyMatch(register -> HiddenCounts.isUnknown(registers[register]));
    }

    private void refuseIf(boolean decides) {
        if (decides) {
            throw guess.keepCounts();
        }
    }
}
