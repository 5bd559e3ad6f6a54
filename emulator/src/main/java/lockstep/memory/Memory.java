package lockstep.memory;

import lockstep.link.Layout;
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

    private final byte[][] readable = new byte[PAGES][];
    private final byte[][] writable = new byte[PAGES][];

    private AddressSpace space;

    /** Memory as it is when a program starts. */
    public Memory(Program program) {
        this.space = AddressSpace.of(program);
        for (Section.Chunk chunk : program.data()) {
            byte[] bytes = chunk.bytes();
            for (int done = 0; done < bytes.length; ) {
                long address = chunk.offset() + done;
                int count = Math.min(bytes.length - done, Layout.PAGE_BYTES - Pages.offsetOf(address));
                System.arraycopy(bytes, done, ownPage(address), Pages.offsetOf(address), count);
                done += count;
            }
        }
    }

    /** The page of an address, if it has been read before. */
    public byte @Nullable [] knownReadable(long address) {
        return isInRange(address) ? readable[indexOf(address)] : null;
    }

    /** The page of an address, if it has been written before. */
    public byte @Nullable [] knownWritable(long address) {
        return isInRange(address) ? writable[indexOf(address)] : null;
    }

    /** Faults if an access is not allowed. */
    public void check(long address, int size, boolean write) {
        page(address, write);
        page(address + size - 1, write);
    }

    @Override
    public long read(long address, int size) {
        if (Pages.offsetOf(address) + size <= Layout.PAGE_BYTES) {
            return Pages.read(page(address, false), address, size) & Pages.mask(size);
        }
        long value = 0;
        for (int i = 0; i < size; i++) {
            value |= read(address + i, 1) << (i * Byte.SIZE);
        }
        return value;
    }

    @Override
    public void write(long address, int size, long value) {
        if (Pages.offsetOf(address) + size <= Layout.PAGE_BYTES) {
            Pages.write(page(address, true), address, size, value);
            return;
        }
        check(address, size, true);
        for (int i = 0; i < size; i++) {
            write(address + i, 1, value >>> (i * Byte.SIZE));
        }
    }

    @Override
    public void remap(AddressSpace changed) {
        space = changed;
    }

    private byte[] page(long address, boolean write) {
        byte[] page = write ? knownWritable(address) : knownReadable(address);
        if (page != null) {
            return page;
        }
        space.check(address, write);
        byte[] own = ownPage(address);
        if (write) {
            writable[indexOf(address)] = own;
        }
        return own;
    }

    private byte[] ownPage(long address) {
        int index = indexOf(address);
        if (readable[index] == null) {
            readable[index] = new byte[Layout.PAGE_BYTES];
        }
        return readable[index];
    }

    private static boolean isInRange(long address) {
        return (address & -AddressSpace.END) == 0;
    }

    private static int indexOf(long address) {
        return (int) address >>> Pages.SHIFT;
    }
}
