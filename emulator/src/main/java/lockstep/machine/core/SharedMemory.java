package lockstep.machine.core;

import lockstep.cache.Caches;
import lockstep.link.Confinement;
import lockstep.link.Program;
import lockstep.machine.observe.ContentionCounter;
import lockstep.machine.rules.Reservations;
import lockstep.memory.Memory;
import lockstep.memory.SoftTlb;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/** What the cores share: the bytes, the caches in front of them, and the reservations of {@code lr}. */
public final class SharedMemory {
    public final Memory memory;
    public final int lineShift;
    public final Reservations reservations;
    final SoftTlb emptyTlb = SoftTlb.noneOpen();

    private final @Nullable Confinement confinement;

    /** Absent in a functional run. */
    public final @Nullable Caches caches;

    /** If there is one, every access to a contended line must go through {@link #access}. */
    @Nullable
    public ContentionCounter contention;

    public SharedMemory(Program program, Configuration configuration, Caches.Snooper snooper) {
        this.memory = new Memory(program);
        this.confinement = program.code().confinement();
        this.lineShift = configuration.l1().lineShift();
        this.caches = configuration.functional()
                ? null
                : new Caches(
                        configuration.cores(),
                        configuration.l1(),
                        configuration.l2(),
                        configuration.latencies(),
                        snooper);
        this.reservations = new Reservations(configuration.cores(), lineShift);
    }

    /** Whether every access to the block that a TLB would have an address in must be seen, to guard a variable. */
    boolean isGuarded(long address) {
        if (confinement == null) {
            return false;
        }
        long size = 1L << (caches == null ? SoftTlb.UNCACHED_SHIFT : SoftTlb.blockShiftFor(lineShift));
        return confinement.guardsAny(address & -size, (address & -size) + size);
    }

    int lineOf(long address) {
        return (int) (address >>> lineShift);
    }

    long misses(int core) {
        return caches == null ? 0 : caches.misses(core);
    }

    /** Whether an access would be over at once, with no other core involved. */
    boolean wouldHit(int core, long address, int size, boolean write) {
        int first = lineOf(address);
        int last = lineOf(address + size - 1);
        return caches == null
                || (caches.wouldHit(core, first, write) && (last == first || caches.wouldHit(core, last, write)));
    }

    /** Takes an access through the caches, and returns when it is complete. */
    long access(int core, long address, int size, boolean write, long now) {
        if (caches == null) {
            return now;
        }
        int first = lineOf(address);
        int last = lineOf(address + size - 1);
        long done = accessLine(caches, core, address, size, write, now);
        long rest = (long) last << lineShift;
        return last == first
                ? done
                : Math.max(done, accessLine(caches, core, rest, (int) (address + size - rest), write, now));
    }

    long invalidationsCaused(int core) {
        return caches == null ? 0 : caches.invalidationsCaused(core);
    }

    private long accessLine(Caches all, int core, long address, int size, boolean write, long now) {
        if (contention == null) {
            return all.access(core, lineOf(address), write, now);
        }
        boolean hadLine = all.wouldHit(core, lineOf(address), false);
        long transfers = all.transfers(core);
        long invalidations = all.invalidationsCaused(core);
        long done = all.access(core, lineOf(address), write, now);
        contention.note(
                core,
                address,
                size,
                write,
                hadLine,
                all.transfers(core) > transfers,
                all.invalidationsCaused(core) - invalidations);
        return done;
    }

    /** Makes a store visible to all cores. */
    public void commit(int core, long address, int size, long value) {
        memory.write(address, size, value);
        reservations.noteStore(core, address, size);
    }

    public void pass(Snapshot snapshot) {
        memory.pass(snapshot);
        reservations.pass(snapshot);
        if (caches != null) {
            caches.pass(snapshot);
        }
    }

    /**
     * Whether a core's stores must all go through {@link #commit}. With caches, the first store to a line always does.
     */
    boolean mustSeeStores(int core) {
        return caches == null && reservations.anyBut(core);
    }
}
