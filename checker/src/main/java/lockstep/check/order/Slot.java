package lockstep.check.order;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import lockstep.check.pool.Sequence;

/**
 * One place in a {@link Window}: an access, or a mark of the critical section.
 *
 * @param route where each branch and computed jump between the slot before and this one goes, or is guessed to
 * @param facts the bits below. If it is neither {@link #DONE} nor {@link #PINNED}, all but the route is 0.
 * @param value what it has read
 * @param undefined the bits of that which had never been written
 * @param staleBytes a bit for each byte that another thread has written since, while it was {@link #WATCHED}; or
 *     for each that is pinned
 */
public record Slot(
        List<Integer> route,
        int facts,
        long address,
        int size,
        long value,
        long undefined,
        Forwarding sources,
        int staleBytes) {
    /** It has been performed, ahead of its thread. An {@code sc} that does not write has failed. */
    public static final int DONE = 1;

    public static final int READS = 1 << 1;
    public static final int WRITES = 1 << 2;

    /** Its word is private, so memory is written only when the thread gets there. */
    public static final int PRIVATE = 1 << 3;

    /** Its word is taken not to be contended. */
    public static final int UNCONTENDED = 1 << 4;

    /** An earlier load, which is still to be performed, may be of the same bytes. */
    public static final int WATCHED = 1 << 5;

    /** It is an {@code lr} whose reservation stands. */
    public static final int RESERVES = 1 << 6;

    /**
     * It is a load that is still to be performed, and must find some bytes as a later load has. That one cannot be
     * taken back, since a store has gone after it.
     */
    public static final int PINNED = 1 << 7;

    /**
     * It was pinned, and has been performed just before another thread wrote those bytes. Its own has yet to notice.
     */
    public static final int FORCED = 1 << 8;

    private static final int FIELD_BITS = 12;
    private static final int FIELD_MASK = (1 << FIELD_BITS) - 1;

    public static Slot waiting(List<Integer> route) {
        return new Slot(route, 0, 0, 0, 0, 0, Forwarding.MEMORY, 0);
    }

    public Slot pinned(Access load, int bytes) {
        return new Slot(route, PINNED, load.address(), load.size(), 0, 0, sources, staleBytes | bytes);
    }

    /** Whether it has any of some facts. */
    public boolean is(int fact) {
        return (facts & fact) != 0;
    }

    public Slot with(int fact) {
        return new Slot(route, facts | fact, address, size, value, undefined, sources, staleBytes);
    }

    public Slot without(int fact) {
        return new Slot(
                route, facts & ~fact, address, size, value, undefined, sources, fact == WATCHED ? 0 : staleBytes);
    }

    /** Whether other threads can see what it has written. */
    public boolean isInMemory() {
        return is(WRITES) && !is(PRIVATE);
    }

    Slot forced(long read) {
        return new Slot(route, DONE | READS | FORCED, address, size, read, 0, sources, 0);
    }

    Slot withStale(int bytes) {
        return new Slot(route, facts, address, size, value, undefined, sources, staleBytes | bytes);
    }

    /** As it is once it has moved up to a position. The way to the first slot is certain, and is not kept. */
    Slot movedTo(int position) {
        return new Slot(
                position == 0 ? List.of() : route,
                facts,
                address,
                size,
                value,
                undefined,
                sources.within(position),
                staleBytes);
    }

    void encode(Sequence out) {
        out.add((((long) route.size() << FIELD_BITS | staleBytes) << FIELD_BITS | size) << FIELD_BITS | facts);
        route.forEach(out::add);
        if (is(DONE | PINNED)) {
            out.add(address);
            out.add(value);
            out.add(undefined);
            out.add(sources.distances());
        }
    }

    static Slot decode(LongSupplier in) {
        long head = in.getAsLong();
        List<Integer> route = new ArrayList<>();
        for (long left = head >>> (3 * FIELD_BITS); left > 0; left--) {
            route.add((int) in.getAsLong());
        }
        return (head & (DONE | PINNED)) == 0
                ? waiting(route)
                : new Slot(
                        route,
                        (int) head & FIELD_MASK,
                        in.getAsLong(),
                        (int) (head >>> FIELD_BITS) & FIELD_MASK,
                        in.getAsLong(),
                        in.getAsLong(),
                        new Forwarding(in.getAsLong()),
                        (int) (head >>> (2 * FIELD_BITS)) & FIELD_MASK);
    }
}
