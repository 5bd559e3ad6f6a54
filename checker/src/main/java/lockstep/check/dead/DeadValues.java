package lockstep.check.dead;

import com.carrotsearch.hppc.LongHashSet;
import java.util.BitSet;
import java.util.function.Function;

/**
 * The guess that some values are never used again, so that states need not differ by them. A kernel saves registers
 * that it does not need, and leaves old frames on stacks of its own making, so nothing else can tell.
 *
 * <p>Each is replaced by a mark, in every 32 bits. A register's mark may be copied, as a handler does. Any other use
 * withdraws the guess for that register, and any read at all withdraws it for a word. A true value that looks like a
 * mark is only more cautious.
 */
public final class DeadValues {
    /** The general registers, which are all that can be dead. */
    public static final int REGISTERS = 32;

    /** The low byte of a mark is the number of its register, or one of these. */
    private static final int OF_CONTROL = 0xfe;

    private static final int OF_MEMORY = 0xff;
    private static final int MARK = 0x6d9e_b700;
    private static final int ORIGIN = 0xff;
    private static final int MOST_KEPT_WORDS = 256;

    /** What a word of memory holds once nothing needs it. */
    public static final long WORD = markOf(OF_MEMORY);

    /** The same for {@code mepc} and {@code mcause}. */
    public static final long CONTROL = markOf(OF_CONTROL);

    private final Function<Runnable, RuntimeException> withdrawal;
    private final BitSet keptRegisters = new BitSet();
    private final LongHashSet keptWords = new LongHashSet();

    /** Stacks that start out dead come back to how they started. */
    private final LongHashSet deadAtLaunch = new LongHashSet();

    /** The loads after which a word is taken to be dead, as after that of a saved stack pointer. */
    private final BitSet lastLoads = new BitSet();

    private boolean isOn;
    private boolean isRehearsed;

    /** {@code withdrawal} makes what must be thrown to change a guess, and start the search again. */
    public DeadValues(boolean isOn, Function<Runnable, RuntimeException> withdrawal) {
        this.isOn = isOn;
        this.withdrawal = withdrawal;
    }

    public static long markOf(int origin) {
        return (long) (MARK | origin) << Integer.SIZE | MARK | origin;
    }

    /** Whether the low 32 bits of a value are a mark. */
    public static boolean isMark(long value) {
        return ((int) value & ~ORIGIN) == MARK;
    }

    public boolean isOn() {
        return isOn;
    }

    public boolean needsRehearsal() {
        return isOn && !isRehearsed;
    }

    public boolean mayForget(int register) {
        return isOn && !keptRegisters.get(register);
    }

    public boolean mayForgetControl() {
        return mayForget(OF_CONTROL);
    }

    public boolean mayForgetWord(long word) {
        return isOn && !keptWords.contains(word);
    }

    public boolean isDeadAtLaunch(long word) {
        return isOn && deadAtLaunch.contains(word);
    }

    public boolean isLastLoad(int op) {
        return isOn && lastLoads.get(op);
    }

    /** Takes what a rehearsal has seen. */
    public RuntimeException learn(LongHashSet words, BitSet loads) {
        return withdrawal.apply(() -> {
            isRehearsed = true;
            deadAtLaunch.addAll(words);
            deadAtLaunch.removeAll(keptWords);
            lastLoads.or(loads);
        });
    }

    /** Something other than a copy depends on the low 32 bits of a value. */
    public void require(long value) {
        if (isOn && isMark(value)) {
            int origin = (int) value & ORIGIN;
            throw keptRegisters.get(origin) || origin == OF_MEMORY
                    ? giveUp()
                    : withdrawal.apply(() -> keptRegisters.set(origin));
        }
    }

    /** The same for all 64 bits. */
    public void requireBoth(long value) {
        require(value);
        require(value >>> Integer.SIZE);
    }

    /** Some bytes of an aligned word that holds a value are about to be read or written. Each has a bit. */
    public void checkAccess(long word, long value, int bytes, boolean isWrite) {
        for (int half = 0; isOn && half < 2; half++) {
            long part = value >>> (half * Integer.SIZE);
            int touched = bytes >>> (half * Integer.BYTES) & 0xf;
            if (!isMark(part) || touched == 0 || (isWrite && touched == 0xf)) {
                continue;
            }
            if (((int) part & ORIGIN) == OF_MEMORY) {
                throw keep(word);
            }
            if (touched != 0xf) {
                require(part);
            }
        }
    }

    public RuntimeException giveUp() {
        return withdrawal.apply(() -> isOn = false);
    }

    /** A word that starts at 0 may have been read for that, and be dead all the same after its first use. */
    private RuntimeException keep(long word) {
        if (keptWords.contains(word) || keptWords.size() == MOST_KEPT_WORDS) {
            return giveUp();
        }
        return withdrawal.apply(() -> {
            if (!deadAtLaunch.remove(word)) {
                keptWords.add(word);
            }
        });
    }
}
