package lockstep.check.footprint;

import com.carrotsearch.hppc.BitMixer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import lockstep.check.state.Reductions;

/**
 * Some ranges of memory that a thread touches, in order of their starts, with summaries by which most harmless pairs
 * are told at once.
 */
record Accesses(int thread, List<Range> ranges, Summary all, Summary plain, Summary ordinary, Summary inCalls) {
    static final Accesses NONE = new Accesses(0, List.of(), Summary.NONE, Summary.NONE, Summary.NONE, Summary.NONE);

    private static final int RECENT = 4;

    /** The object is that of a call, or else 0. */
    record Range(long start, long end, boolean isWrite, Footprint.Kind kind, long object) {
        private boolean joins(Range next) {
            return isWrite == next.isWrite
                    && kind == next.kind
                    && object == next.object
                    && next.start >= start
                    && next.start <= end;
        }

        private long bits() {
            long bits = 0;
            for (long word = start / Reductions.GRAIN; word * Reductions.GRAIN < end && bits != -1; word++) {
                bits |= 1L << BitMixer.mixPhi(word);
            }
            return bits;
        }
    }

    /** Each word that is touched, or written, sets one of 64 bits. */
    record Summary(long touched, long written) {
        static final Summary NONE = new Summary(0, 0);

        static Summary of(List<Range> ranges, Predicate<Footprint.Kind> counts) {
            long touched = 0;
            long written = 0;
            for (Range range : ranges) {
                long bits = counts.test(range.kind) ? range.bits() : 0;
                touched |= bits;
                written |= range.isWrite ? bits : 0;
            }
            return new Summary(touched, written);
        }

        boolean mayConflict(Summary other) {
            return ((written & other.touched) | (touched & other.written)) != 0;
        }
    }

    /** A loop goes on where it left off, or comes back to the same place, so it seldom makes the list longer. */
    static void add(List<Range> ranges, Range next) {
        for (int i = ranges.size() - 1; i >= Math.max(0, ranges.size() - RECENT); i--) {
            Range range = ranges.get(i);
            if (range.joins(next)) {
                ranges.set(
                        i,
                        new Range(range.start, Math.max(range.end, next.end), range.isWrite, range.kind, range.object));
                return;
            }
        }
        ranges.add(next);
    }

    static Accesses of(int thread, List<Range> unsorted) {
        if (unsorted.isEmpty()) {
            return NONE;
        }
        unsorted.sort(Comparator.comparingLong(Range::start));
        List<Range> ranges = new ArrayList<>(unsorted.size());
        unsorted.forEach(range -> add(ranges, range));
        return new Accesses(
                thread,
                ranges,
                Summary.of(ranges, kind -> true),
                Summary.of(ranges, kind -> kind == Footprint.Kind.PLAIN),
                Summary.of(ranges, Footprint.Kind::isOrdinary),
                Summary.of(ranges, Footprint.Kind::isInCall));
    }

    boolean writes(long address, int size) {
        return all.written != 0
                && ranges.stream()
                        .anyMatch(range -> range.isWrite && range.start < address + size && address < range.end);
    }

    boolean restsOnGuess() {
        return (plain.touched | inCalls.touched) != 0;
    }

    /** Withdraws any guess that a conflict between the two sides shows to be wrong. */
    void watch(Accesses other, Reductions reductions) {
        if (!mayDisturb(other) && !other.mayDisturb(this)) {
            return;
        }
        Map<Long, Integer> contended = new HashMap<>(0);
        int first = 0;
        for (Range mine : ranges) {
            while (first < other.ranges.size() && other.ranges.get(first).end <= mine.start) {
                first++;
            }
            for (int i = first; i < other.ranges.size() && other.ranges.get(i).start < mine.end; i++) {
                Range theirs = other.ranges.get(i);
                if (theirs.end > mine.start && (mine.isWrite || theirs.isWrite)) {
                    int writer = mine.isWrite == theirs.isWrite
                            ? Reductions.ANY_WRITER
                            : mine.isWrite ? thread : other.thread;
                    judge(mine, theirs, reductions)
                            .forEach(word -> contended.merge(
                                    word, writer, (one, two) -> one.equals(two) ? one : Reductions.ANY_WRITER));
                }
            }
        }
        if (!contended.isEmpty()) {
            throw reductions.contend(contended);
        }
    }

    private boolean mayDisturb(Accesses other) {
        return all.mayConflict(other.plain) || ordinary.mayConflict(other.inCalls);
    }

    /** The words that a conflict shows to be contended. */
    private static LongStream judge(Range mine, Range theirs, Reductions reductions) {
        if ((mine.kind.isInCall() && theirs.kind.isOrdinary()) || (mine.kind.isOrdinary() && theirs.kind.isInCall())) {
            throw reductions.exploreCallsOn(mine.kind.isInCall() ? mine.object : theirs.object);
        }
        long end = Math.min(mine.end, theirs.end);
        return mine.kind == Footprint.Kind.PLAIN || theirs.kind == Footprint.Kind.PLAIN
                ? LongStream.iterate(
                        Math.max(mine.start, theirs.start) & -Reductions.GRAIN,
                        word -> word < end,
                        word -> word + Reductions.GRAIN)
                : LongStream.empty();
    }
}
