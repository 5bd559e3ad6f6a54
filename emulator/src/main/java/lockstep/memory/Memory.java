package lockstep.memory;

import lockstep.link.Program;
import lockstep.object.Section;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of memory, in pages that are made when first used.
 *
 * <p>A page is entered in the table for reading, or for writing, once the address space has allowed that. So the usual
 * access is one look-up, with no check of its own.
 */
public final class Memory implements GuestMemory {
    private static final int PAGES = (int) (AddressSpace.END >> Pages.SHIFT);

    private final long[][] readable = new long[PAGES][];
    private final long[][] writable = new long[PAGES][];

    private AddressSpace space;

    /** Memory as it is when a program starts. */
    public Memory(Program program) {
        this.space = AddressSpace.of(program);
        for (Section.Chunk chunk : program.data()) {
            byte[] bytes = chunk.bytes();
            for (int i = 0; i < bytes.length; i++) {
                Pages.write(ownPage(chunk.offset() + i), chunk.offset() + i, bytes[i], Pages.mask(1));
            }
        }
    }

    /** The page of an address, if it has been read before. */
    public long @Nullable [] knownReadable(long address) {
        return isInRange(address) ? readable[indexOf(address)] : null;
    }

    /** The page of an address, if it has been written before. */
    public long @Nullable [] knownWritable(long address) {
        return isInRange(address) ? writable[indexOf(address)] : null;
    }

    /** Faults if an access is not allowed. */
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
        if (Pages.isInOneWord(address, size)) {
            Pages.write(page(address, true), address, value, Pages.mask(size));
            return;
        }
        check(address, size, true);
        int inFirst = bytesToNextWord(address);
        write(address, inFirst, value);
        write(address + inFirst, size - inFirst, value >>> (inFirst * Byte.SIZE));
    }

    @Override
    public void remap(AddressSpace changed) {
        space = changed;
    }

    private long[] page(long address, boolean write) {
        long[] page = write ? knownWritable(address) : knownReadable(address);
        if (page != null) {
            return page;
        }
        space.check(address, write);
        long[] own = ownPage(address);
        if (write) {
            writable[indexOf(address)] = own;
        }
        return own;
    }

    private long[] ownPage(long address) {
        int index = indexOf(address);
        if (readable[index] == null) {
            readable[index] = Pages.blank();
        }
        return readable[index];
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
