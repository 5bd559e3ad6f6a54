package lockstep.machine.core;

import lockstep.cache.Caches;
import lockstep.cache.Line;
import lockstep.cache.Way;
import lockstep.cpu.FastPath;
import lockstep.memory.Memory;
import lockstep.memory.SoftTlb;
import org.jspecify.annotations.Nullable;

/** What the interpreter may do for a core by itself. What is declined here takes the slow path, to the same effect. */
final class CoreFastPath implements FastPath {

    private final int core;
    private final MemoryPort port;
    private final SharedMemory shared;
    private final Memory memory;
    private final @Nullable Caches caches;
    private final SoftTlb tlb;
    private final SoftTlb none;
    private final int lineShift;
    private final WatchPauses pauses;
    private long declinedLines;
    private boolean declinesStores;

    private long waited;

    CoreFastPath(MemoryPort port, SharedMemory shared, int core, WatchPauses pauses) {
        this.core = core;
        this.port = port;
        this.shared = shared;
        this.memory = shared.memory;
        this.caches = shared.caches;
        this.tlb = caches == null ? SoftTlb.uncached() : caches.l1(core).tlb();
        this.none = shared.emptyTlb;
        this.lineShift = shared.lineShift;
        this.pauses = pauses;
    }

    /**
     * Says what to decline.
     *
     * @param lines loads from a line, if the bit of its number modulo 64 is set; stores must then be declined too
     */
    void decline(long lines, boolean stores) {
        declinedLines = lines;
        declinesStores = stores;
    }

    void flushTlb() {
        if (caches == null) {
            tlb.closeAll();
        } else {
            caches.l1(core).closeWays();
        }
    }

    @Override
    public boolean skipsWatch(int loop) {
        return pauses.skips(loop);
    }

    @Override
    public SoftTlb tlb() {
        return declinesStores ? none : tlb;
    }

    @Override
    public long @Nullable [] reach(long address, boolean write, long now, long slack) {
        long[] page = pageIfAllowed(address, write);
        waited = 0;
        if (page == null) {
            return null;
        }
        if (caches == null) {
            tlb.open(address, page, write);
            return page;
        }
        Line line = caches.line((int) address >>> lineShift);
        if (shared.contention != null && line.isContendedFor(core)) {
            return null;
        }
        Way way = caches.l1(core).find(line);
        if (way == null) {
            way = fetchAlone(caches, line, write, now, slack);
        } else if (way.allows(write) && (!write || way.isModified() || port.runsAlone())) {
            caches.l1(core).hit(way, write);
        } else {
            return null;
        }
        if (way == null) {
            return null;
        }
        tlb.open(way, address, page, write);
        return page;
    }

    @Override
    public long waited() {
        return waited;
    }

    /** Serves a miss in the middle of the interpreter's run, if the core runs alone. */
    private @Nullable Way fetchAlone(Caches all, Line line, boolean write, long now, long slack) {
        long start = write ? Math.max(now, port.busyUntil()) : now;
        if (declinesStores || !port.runsAlone() || all.latestCompletion(line, start) - now >= slack) {
            return null;
        }
        Way way = all.fetch(core, line, write, start);
        port.otherHits--;
        waited = (write ? port.afterStore(now, start, line.freeAt()) : line.freeAt()) - now;
        return way;
    }

    private long @Nullable [] pageIfAllowed(long address, boolean write) {
        if (shared.isGuarded(address)) {
            return null;
        }
        if (write) {
            return declinesStores ? null : memory.knownWritable(address);
        }
        return (declinedLines >>> (address >>> lineShift) & 1) != 0 ? null : memory.knownReadable(address);
    }
}
