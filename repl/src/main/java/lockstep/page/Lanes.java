package lockstep.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What each core did over time, in a fixed number of slices. When a run outgrows them, each is made twice as long. */
final class Lanes {
    private static final int SLICES_IN_ALL = 65_536;
    private static final int MOST_SLICES = 16_384;
    private static final int PERCENT = 100;

    // What is kept for a slice: cycles in each state, counts of events, and the number of its last thread plus 1.
    static final int RUNNING = 0;
    static final int STALLED = 1;
    static final int SPINNING = 2;
    static final int INTERRUPTS = 3;
    static final int SWITCHES = 4;
    private static final int THREAD = 5;
    private static final int FIELDS = 6;

    private final long[][] lanes;
    private final int slices;
    private int shift;

    Lanes(int cores) {
        this.slices = Math.min(MOST_SLICES, Integer.highestOneBit(SLICES_IN_ALL / cores));
        this.lanes = new long[cores][slices * FIELDS];
    }

    long cyclesPerSlice() {
        return 1L << shift;
    }

    void spend(int core, int thread, int state, long from, long to) {
        makeRoomFor(to - 1);
        for (long time = from; time < to; ) {
            long end = Math.min(to, ((time >> shift) + 1) << shift);
            int slice = (int) (time >> shift) * FIELDS;
            lanes[core][slice + state] += end - time;
            lanes[core][slice + THREAD] = thread + 1L;
            time = end;
        }
    }

    void count(int core, int event, long time) {
        makeRoomFor(time);
        lanes[core][(int) (time >> shift) * FIELDS + event]++;
    }

    /** For each core, runs of like slices: how many, then their fields, with the states in percent. */
    List<List<Long>> packed(long cycles) {
        makeRoomFor(cycles - 1);
        List<List<Long>> all = new ArrayList<>();
        for (long[] lane : lanes) {
            List<Long> runs = new ArrayList<>();
            for (int slice = 0; (long) slice << shift < cycles; slice++) {
                List<Long> fields = new ArrayList<>();
                for (int field = 0; field < FIELDS; field++) {
                    long value = lane[slice * FIELDS + field];
                    fields.add(field <= SPINNING ? Math.round((double) PERCENT * value / cyclesPerSlice()) : value);
                }
                int last = runs.size() - FIELDS - 1;
                if (last >= 0 && runs.subList(last + 1, runs.size()).equals(fields)) {
                    runs.set(last, runs.get(last) + 1);
                } else {
                    runs.add(1L);
                    runs.addAll(fields);
                }
            }
            all.add(runs);
        }
        return all;
    }

    private void makeRoomFor(long time) {
        for (; time >> shift >= slices; shift++) {
            for (long[] lane : lanes) {
                for (int at = 0; at < lane.length / 2; at++) {
                    int first = at / FIELDS * 2 * FIELDS + at % FIELDS;
                    long second = lane[first + FIELDS];
                    lane[at] = at % FIELDS != THREAD ? lane[first] + second : second != 0 ? second : lane[first];
                }
                Arrays.fill(lane, lane.length / 2, lane.length, 0);
            }
        }
    }
}
