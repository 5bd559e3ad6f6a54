package lockstep.check.state;

import java.util.Arrays;

/** Numbers that are being put together for a {@link SequencePool}. One is used again and again. */
public final class Sequence {
    long[] numbers = new long[32];
    int length;

    void add(long number) {
        if (length == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * length);
        }
        numbers[length++] = number;
    }

    void clear() {
        length = 0;
    }

    long[] toArray() {
        return Arrays.copyOf(numbers, length);
    }
}
