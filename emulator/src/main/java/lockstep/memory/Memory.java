package lockstep.memory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lockstep.bytecode.Fault;
import lockstep.link.Program;
import lockstep.object.Section;
import lockstep.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of memory, in pages that are made when first used.
 *
 * <p>A page is entered in the table for reading, or for writing, once the address space has allowed that. So the usual
 * access is one look-up, with no check of its own.
 */
public final class Memory implements GuestMemory {
    /** How many bytes a program may touch, unless it is given another limit. */
    public static final long STANDARD_LIMIT = 320L << 20;

    private final PageTable pages = new PageTable();
    private final PageTable readable = new PageTable();
    private final PageTable writable = new PageTable();

    private AddressSpace space;
    private long pagesInUse;
    private long mostBytes = STANDARD_LIMIT;
    private @Nullable Listener listener;

    /** The pages as they were last put in a snapshot. Those that have not changed since are shared with the next. */
    private Map<Integer, long[]> recorded = Map.of();

    /** Hears of writes, but not of those through a {@link TlbEntry}. */
    public interface Listener {
        /** Memory still holds the old value. */
        void changing(long address, int size);
    }

    /** Memory as it is when a program starts. */
    public Memory(Program program) {
        this.space = AddressSpace.of(program);
        load(program.data());
    }

    /** Puts a program's data in its place, even where the program itself cannot write. */
    public void load(List<Section.Chunk> data) {
        Pages.load(data, this::ownPage);
    }

    /** The page of an address, if it has been read before. */
    public long @Nullable [] knownReadable(long address) {
        return isInRange(address) ? readable.get(indexOf(address)) : null;
    }

    /** The page of an address, if it has been written before. */
    public long @Nullable [] knownWritable(long address) {
        return isInRange(address) ? writable.get(indexOf(address)) : null;
    }

    @Override
    public void check(long address, int size, boolean write) {
        page(address, write);
        page(address + size - 1, write);
    }

    @Override
    public long read(long address, int size) {
        if (Pages.isInOneWord(address, size)) {
            return Pages.read(page(address, false), address) & Pages.mask(size);
        }
        int inFirst = bytesToNextWord(address);
        return read(address, inFirst) | read(address + inFirst, size - inFirst) << (inFirst * Byte.SIZE);
    }

    @Override
    public void write(long address, int size, long value) {
        if (listener != null) {
            check(address, size, true);
            listener.changing(address, size);
        }
        writeWords(address, size, value);
    }

    public void limitTo(long bytes) {
        mostBytes = bytes;
    }

    public void reportTo(Listener watcher) {
        listener = watcher;
    }

    public void pass(Snapshot snapshot) {
        Map<Integer, long[]> copies = new HashMap<>();
        for (int index = 0; index < PageTable.PAGES && !snapshot.isPlaying(); index++) {
            long[] page = pages.get(index);
            if (page != null) {
                copies.put(index, Arrays.equals(page, recorded.get(index)) ? recorded.get(index) : page.clone());
            }
        }
        recorded = snapshot.passShared(copies);
        if (snapshot.isPlaying()) {
            recorded.forEach((index, page) -> pages.put(index, page.clone()));
        }
    }

    private void writeWords(long address, int size, long value) {
        if (Pages.isInOneWord(address, size)) {
            Pages.write(page(address, true), address, value, Pages.mask(size));
            return;
        }
        check(address, size, true);
        int inFirst = bytesToNextWord(address);
        writeWords(address, inFirst, value);
        writeWords(address + inFirst, size - inFirst, value >>> (inFirst * Byte.SIZE));
    }

    @Override
    public void remap(AddressSpace changed) {
        space = changed;
    }

    /** Makes the next access to each page of a range ask the address space again. */
    public void recheck(long from, long to) {
        readable.remove(indexOf(from), indexOf(to));
        writable.remove(indexOf(from), indexOf(to));
    }

    /** Gives up the pages of a range, which hold zeros if they are used again. */
    public void discard(long from, long to) {
        recheck(from, to);
        pagesInUse -= pages.remove(indexOf(from), indexOf(to));
    }

    private long[] page(long address, boolean write) {
        long[] page = write ? knownWritable(address) : knownReadable(address);
        if (page != null) {
            return page;
        }
        space.check(address, write);
        long[] own = ownPage(address);
        readable.put(indexOf(address), own);
        if (write) {
            writable.put(indexOf(address), own);
        }
        return own;
    }

    private long[] ownPage(long address) {
        int index = indexOf(address);
        long[] page = pages.get(index);
        if (page == null) {
            if (++pagesInUse << Pages.SHIFT > mostBytes) {
                throw new Fault(
                        Fault.Kind.MEMORY,
                        "the program has used more than " + (mostBytes >> 20)
                                + " MiB of memory, which is the limit; 'lockstep run --max-memory' sets another");
            }
            page = Pages.blank();
            pages.put(index, page);
        }
        return page;
    }

    private static int bytesToNextWord(long address) {
        return Long.BYTES - ((int) address & (Long.BYTES - 1));
    }

    private static boolean isInRange(long address) {
        return (address & -AddressSpace.END) == 0;
    }

    private static int indexOf(long address) {
        return (int) address >>> Pages.SHIFT;
    }
}
