package lockstep.check.trace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lockstep.bytecode.Opcode;
import lockstep.check.order.Access;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.link.Instruction;

/** The latest accesses of a replay under a weak model, each with its place in program order and in memory's. */
final class OrderLog {
    private static final int MOST_ENTRIES = 8000;

    /** The time of what has not taken effect yet. */
    private static final long NEVER = Long.MAX_VALUE;

    private final Deque<Entry> entries = new ArrayDeque<>();

    /** For each thread, how many slots it has passed, and its entries for those to come. */
    private final long[] passed = new long[Scenario.MAX_THREADS];

    private final Map<Integer, List<Entry>> ahead = new HashMap<>();

    /** The stores that are in buffers, by thread, address and value. */
    private final Map<List<Long>, Deque<Entry>> buffered = new HashMap<>();

    private long now;

    /** One access. */
    static final class Entry {
        final int thread;
        final long number;
        final Reordering.Side side;
        final Event.Access access;
        long time = NEVER;

        private Entry(int thread, long number, Reordering.Side side, Event.Access access) {
            this.thread = thread;
            this.number = number;
            this.side = side;
            this.access = access;
        }

        boolean precedes(Entry other) {
            return thread == other.thread && number < other.number;
        }

        boolean overlaps(Entry other) {
            return access.overlaps(other.access.address(), other.access.size());
        }
    }

    List<Entry> entries() {
        return List.copyOf(entries);
    }

    void passed(int thread, Optional<Instruction> place, List<Event.Access> accesses) {
        long number = numberOf(thread, 0);
        passed[thread]++;
        forget(thread, entry -> entry.number == number && entry.time == NEVER);
        aheadOf(thread).removeIf(entry -> entry.number == number);
        if (!accesses.isEmpty() && accesses.get(0).timing() != Event.Access.Timing.DONE_EARLY) {
            add(thread, number, place, accesses);
        }
    }

    void ranAhead(int thread, int position, Optional<Instruction> place, List<Event.Access> accesses) {
        long number = numberOf(thread, position);
        forget(thread, entry -> entry.number == number);
        if (!accesses.isEmpty()) {
            aheadOf(thread).add(add(thread, number, place, accesses));
        }
    }

    /** The schedule may end before the thread gets to an access that it has overtaken. */
    void putOff(int thread, Optional<Instruction> place, Access access) {
        Event.Access.Kind kind = access.kind().isAtomic() ? Event.Access.Kind.ATOMIC : Event.Access.Kind.PLAIN;
        List<Event.Access> parts = Stream.of(false, true)
                .filter(isWrite -> isWrite ? access.writes() : access.reads())
                .map(isWrite -> Event.Access.of(isWrite, access.address(), access.size(), 0, kind))
                .toList();
        ranAhead(thread, access.position(), place, parts);
        entries.getLast().time = NEVER;
    }

    void tookBack(int thread, int position) {
        forget(thread, entry -> entry.number >= numberOf(thread, position));
    }

    /** A system call has used some memory, between two slots. To take memory away is like writing all of it. */
    void byKernel(int thread, Instruction place, boolean isWrite, long address, int size) {
        Event.Access access = Event.Access.of(isWrite, address, size, 0, Event.Access.Kind.KERNEL);
        add(thread, numberOf(thread, 0) - 1, Optional.of(place), List.of(access));
    }

    void drained(int thread, Event.Access store) {
        Entry entry = bufferedLike(thread, store).poll();
        if (entry != null) {
            entry.time = now++;
        }
    }

    private Entry add(int thread, long number, Optional<Instruction> place, List<Event.Access> accesses) {
        Event.Access first = accesses.get(0);
        boolean takesSuffix = first.isAtomic()
                && place.filter(instruction -> instruction.spelling().isRiscV()
                                && instruction.lastOp().opcode() != Opcode.CALL)
                        .isPresent();
        Reordering.Side side = new Reordering.Side(
                place, !first.isWrite(), accesses.get(accesses.size() - 1).isWrite(), takesSuffix);
        Entry entry = new Entry(thread, number, side, first);
        if (first.isBuffered()) {
            bufferedLike(thread, first).add(entry);
        } else {
            entry.time = now++;
        }
        entries.add(entry);
        if (entries.size() > MOST_ENTRIES) {
            entries.removeFirst();
        }
        return entry;
    }

    /** The numbers in between are for system calls. */
    private long numberOf(int thread, int position) {
        return 2 * (passed[thread] + position) + 1;
    }

    private void forget(int thread, Predicate<Entry> goes) {
        aheadOf(thread).stream().filter(goes).forEach(entries::removeLastOccurrence);
        aheadOf(thread).removeIf(goes);
    }

    private List<Entry> aheadOf(int thread) {
        return ahead.computeIfAbsent(thread, unused -> new ArrayList<>());
    }

    private Deque<Entry> bufferedLike(int thread, Event.Access store) {
        return buffered.computeIfAbsent(
                List.of((long) thread, store.address(), store.value()), unused -> new ArrayDeque<>(1));
    }
}
