package lockstep.machine.core;

import lockstep.kernel.Host;
import lockstep.machine.observe.Tracer;
import lockstep.memory.StoreBuffer;
import lockstep.snapshot.Snapshot;

/**
 * One core's way to memory: its store buffer, and its requests to the caches.
 *
 * <p>A store that hits goes straight to the cache. One that misses waits in the buffer for a jittered while, and later
 * stores wait behind it.
 */
public final class MemoryPort {
    /** A store waits in the buffer for fewer cycles than this, unless older ones hold it up. */
    private static final int DRAIN_JITTER = 128;

    final CoreFastPath fastPath;
    final WatchPauses pauses;

    private final int core;
    private final SharedMemory shared;
    private final Timeline timeline;
    private final boolean buffersStores;
    private final int capacity;
    private final StoreBuffer buffer;
    private final Jitter jitter;
    private final Tracer tracer;
    private long bufferedLines;
    private long drainAt = Host.NEVER;
    private long busyUntil;

    /** Hits, apart from the accesses that the interpreter counts; less those of its accesses that missed. */
    long otherHits;

    MemoryPort(int core, Hardware hardware, Tracer tracer) {
        Configuration configuration = hardware.configuration();
        this.core = core;
        this.shared = hardware.shared();
        this.timeline = hardware.timeline();
        this.pauses = new WatchPauses(hardware.program().code().watchedLoops());
        this.fastPath = new CoreFastPath(this, shared, core, pauses);
        this.buffersStores = configuration.model().buffersStores();
        this.capacity = configuration.storeBuffer();
        this.buffer = new StoreBuffer(capacity);
        this.jitter = new Jitter(configuration.seed(), Configuration.MAX_CORES + core);
        this.tracer = tracer;
    }

    /** When the oldest buffered store leaves. */
    public long drainAt() {
        return drainAt;
    }

    /** When the last store that has left will be complete. */
    long busyUntil() {
        return busyUntil;
    }

    public boolean isEmpty() {
        return buffer.isEmpty();
    }

    boolean runsAlone() {
        return timeline.runsAlone();
    }

    boolean isFull() {
        return buffer.isFull();
    }

    /** Readies the fast path for a stretch of running, in which every access may have to be seen. */
    void openFastPath(boolean seeEverything) {
        fastPath.decline(
                seeEverything ? -1L : bufferedLines, seeEverything || !buffer.isEmpty() || shared.mustSeeStores(core));
    }

    /** Drains the stores that are due, as far as it is this core's turn. */
    public void drainUpTo(long time) {
        while (drainAt <= time && drainAt <= timeline.turn) {
            drainOldest();
        }
    }

    public StoreBuffer stores() {
        return buffer;
    }

    /** Keeps the buffered stores from leaving by themselves before a time. */
    public void holdUntil(long time) {
        drainAt = Math.max(drainAt, time);
    }

    /** Drains the oldest store as soon after a time as it can go, and returns when it is complete. */
    public long drainOldestAt(long time) {
        drainAt = Math.max(time, busyUntil);
        drainOldest();
        return busyUntil;
    }

    /** Answers another core's TLB shootdown. Like any interrupt, that drains the buffer. */
    void shootDown(long time) {
        while (!buffer.isEmpty()) {
            drainOldestAt(time);
        }
        fastPath.flushTlb();
    }

    void pass(Snapshot snapshot) {
        buffer.pass(snapshot);
        jitter.pass(snapshot);
        pauses.pass(snapshot);
        bufferedLines = snapshot.pass(bufferedLines);
        drainAt = snapshot.pass(drainAt);
        busyUntil = snapshot.pass(busyUntil);
        otherHits = snapshot.pass(otherHits);
    }

    /** Writes all buffered stores to memory, at no cost, because the run is over. */
    public void flush() {
        for (; !buffer.isEmpty(); buffer.removeOldest()) {
            shared.memory.write(buffer.address(0), buffer.size(0), buffer.value(0));
        }
    }

    /** What a load would see. */
    long peek(long address, int size) {
        return buffer.forward(address, size, shared.memory.read(address, size));
    }

    boolean isForwarded(long address, int size) {
        return buffer.covers(address, size);
    }

    /** Whether a store must go through the buffer. */
    boolean wouldBuffer(long address, int size) {
        return buffersStores
                && !(buffer.isEmpty() && (timeline.runsAlone() || shared.wouldHit(core, address, size, true)));
    }

    /**
     * Takes a store that needs no place in the buffer through the caches, and returns when the core can go on.
     *
     * <p>A core that runs alone has nobody to hide a store from. So even a miss takes effect at once, and the buffer
     * only counts time: the core waits when as many misses are under way as the buffer holds.
     */
    long storeDirectly(long address, int size, long now) {
        long start = Math.max(now, busyUntil);
        return afterStore(now, start, access(address, size, true, start));
    }

    /** When the core can go on after such a store, whose request lasts from {@code start} until {@code done}. */
    long afterStore(long now, long start, long done) {
        long duration = done - start;
        if (duration == 0 || !buffersStores) {
            return now + duration;
        }
        busyUntil = done;
        return Math.max(now, busyUntil - capacity * duration);
    }

    void buffer(long address, int size, long value, long now) {
        if (buffer.isEmpty()) {
            drainAt = Math.max(busyUntil, now + 1 + jitter.below(DRAIN_JITTER));
        }
        buffer.add(address, size, value);
        bufferedLines |= 1L << shared.lineOf(address) | 1L << shared.lineOf(address + size - 1);
    }

    /** Takes an access through the caches, counts it, and returns when it is complete. */
    public long access(long address, int size, boolean write, long now) {
        return access(address, size, write, now, false);
    }

    private long access(long address, int size, boolean write, long now, boolean isDrain) {
        long misses = shared.misses(core);
        long invalidations = shared.invalidationsCaused(core);
        long done = shared.access(core, address, size, write, now);
        if (shared.misses(core) == misses) {
            otherHits++;
        } else {
            tracer.missed(isDrain, shared.misses(core) - misses, shared.invalidationsCaused(core) - invalidations);
        }
        return done;
    }

    private void drainOldest() {
        long time = drainAt;
        long address = buffer.address(0);
        int size = buffer.size(0);
        long value = buffer.value(0);
        buffer.removeOldest();
        busyUntil = Math.max(time + 1, access(address, size, true, time, true));
        if (shared.memory.read(address, size) != value) {
            timeline.epoch++;
        }
        shared.commit(core, address, size, value);
        drainAt = buffer.isEmpty() ? Host.NEVER : busyUntil;
        bufferedLines = buffer.isEmpty() ? 0 : bufferedLines;
        tracer.drained(time, address, size, value);
    }
}
