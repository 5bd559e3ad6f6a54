package lockstep.check.state;

/**
 * Gives each distinct sequence of numbers an id, counting from 0. Sequences are compared in full, never by hash alone.
 */
public final class SequencePool {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final LongList contents = new LongList();
    private final LongList starts = new LongList();

    /** Each slot holds a hash above an id plus 1, or else 0. */
    private long[] slots = new long[1 << 8];

    public SequencePool() {
        starts.add(0);
    }

    public int size() {
        return starts.size() - 1;
    }

    public long bytes() {
        return contents.bytes() + starts.bytes() + (long) slots.length * Long.BYTES;
    }

    int length(int id) {
        return (int) (starts.get(id + 1) - starts.get(id));
    }

    long get(int id, int index) {
        return contents.get((int) starts.get(id) + index);
    }

    public int intern(LongList sequence) {
        long mixed = sequence.size();
        for (int i = 0; i < sequence.size(); i++) {
            mixed = Long.rotateLeft((mixed ^ sequence.get(i)) * GOLDEN_RATIO, Integer.SIZE - 1);
        }
        int hash = (int) ((mixed * GOLDEN_RATIO) >>> Integer.SIZE);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            if ((int) (slots[slot] >>> Integer.SIZE) == hash && holds((int) slots[slot] - 1, sequence)) {
                return (int) slots[slot] - 1;
            }
        }
        for (int i = 0; i < sequence.size(); i++) {
            contents.add(sequence.get(i));
        }
        starts.add(contents.size());
        slots[slot] = (long) hash << Integer.SIZE | size();
        if (size() > slots.length / 4 * 3) {
            grow();
        }
        return size() - 1;
    }

    private boolean holds(int id, LongList sequence) {
        int start = (int) starts.get(id);
        boolean same = length(id) == sequence.size();
        for (int i = 0; same && i < sequence.size(); i++) {
            same = contents.get(start + i) == sequence.get(i);
        }
        return same;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
