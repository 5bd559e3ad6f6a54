package lockstep.memory;

import lockstep.snapshot.Snapshot;

/**
 * A block of memory that one core may use without asking anybody. Whoever opens it must close it as soon as the core
 * loses the line, or the right to write it.
 */
public class TlbEntry {
    /** No key has all bits set, as a block is larger than any access. */
    private static final long NOTHING = -1;

    private long readable = NOTHING;
    private long writable = NOTHING;

    long[] page;

    /** When it was last used, as a number that only grows. Noting a use takes no search, which keeps hits cheap. */
    long lastUse;

    protected TlbEntry(long[] noPage) {
        this.page = noPage;
    }

    /**
     * The bits of an address that make the key of an access. A misaligned one keeps low bits, and so matches nothing.
     */
    public static long keyMask(int size, int blockShift) {
        return -1L << blockShift | (size - 1);
    }

    public final boolean shows(long key, boolean write) {
        return (write ? writable : readable) == key;
    }

    public final long[] page() {
        return page;
    }

    public final long lastUse() {
        return lastUse;
    }

    public final void close() {
        readable = NOTHING;
        writable = NOTHING;
    }

    /** Makes it seem never to have been used. */
    public final void forgetUse() {
        lastUse = 0;
    }

    /** An entry that is played back is closed, which costs only a look-up. */
    public final void passUse(Snapshot snapshot) {
        lastUse = snapshot.pass(lastUse);
    }

    final void open(long block, long[] blockPage, boolean forWriting) {
        writable = forWriting || writable == block ? block : NOTHING;
        readable = block;
        page = blockPage;
    }
}
