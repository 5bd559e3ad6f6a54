package lockstep.check.pool;

import java.util.Arrays;

/** Numbers that are being put together for a {@link SequencePool}. One is used again and again. */
public final class Sequence {
    public long[] numbers = new long[32];
    public int length;

    public void add(long number) {
        if (length == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * length);
        }
        numbers[length++] = number;
    }

    public void set(long[] all) {
        numbers = numbers.length < all.length ? new long[2 * all.length] : numbers;
        System.arraycopy(all, 0, numbers, 0, all.length);
        length = all.length;
    }

    public void clear() {
        length = 0;
    }

    public long[] toArray() {
        return Arrays.copyOf(numbers, length);
    }
}
