package lockstep.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lockstep.link.Code;
import org.jspecify.annotations.Nullable;

/**
 * The state of a machine, being recorded or played back.
 *
 * <p>Each part lists its fields once, for both directions: {@code clock = snapshot.pass(clock)}. One that records hands
 * the value straight back, and one that plays hands back what was recorded. It is played only into new parts.
 */
public final class Snapshot {
    private static final int FIRST_NUMBERS = 1024;

    private final Code recordedWith;
    private final @Nullable Code playedWith;
    private final List<Object> objects;
    private long[] numbers;
    private int nextNumber;
    private int nextObject;

    private Snapshot(Code recordedWith, @Nullable Code playedWith, long[] numbers, List<Object> objects) {
        this.recordedWith = recordedWith;
        this.playedWith = playedWith;
        this.numbers = numbers;
        this.objects = objects;
    }

    public static Snapshot blank(Code code) {
        return new Snapshot(code, null, new long[FIRST_NUMBERS], new ArrayList<>());
    }

    /** Plays this recording from its start, for the same code or for code that has grown from it. */
    public Snapshot playedInto(Code code) {
        return new Snapshot(recordedWith, code, numbers, objects);
    }

    public boolean isPlaying() {
        return playedWith != null;
    }

    public long pass(long value) {
        if (isPlaying()) {
            return numbers[nextNumber++];
        }
        if (nextNumber == numbers.length) {
            numbers = Arrays.copyOf(numbers, 2 * nextNumber);
        }
        numbers[nextNumber++] = value;
        return value;
    }

    public int pass(int value) {
        return (int) pass((long) value);
    }

    public boolean pass(boolean value) {
        return pass(value ? 1 : 0) != 0;
    }

    public void passAll(long[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = pass(values[i]);
        }
    }

    /** Passes an object that nobody will change. */
    @SuppressWarnings("unchecked") // it comes back at the place in the list where it went in
    public <T> T passShared(T value) {
        if (isPlaying()) {
            return (T) objects.get(nextObject++);
        }
        objects.add(value);
        return value;
    }

    /** Passes the index of an operation. */
    public int passOp(int index) {
        int recorded = pass(index);
        return playedWith == null ? recorded : playedWith.indexLike(recordedWith, recorded);
    }

    /** Passes the number of a watched loop, or -1. */
    public int passLoop(int loop) {
        int recorded = pass(loop);
        return playedWith == null || recorded < 0 ? recorded : playedWith.loopLike(recordedWith, recorded);
    }
}
