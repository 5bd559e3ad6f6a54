package lockstep.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import lockstep.link.Layout;

/** Reads and writes values that lie within one page. */
public final class Pages {
    public static final int SHIFT = Integer.numberOfTrailingZeros(Layout.PAGE_BYTES);

    private static final VarHandle SHORTS =
            MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Pages() {}

    public static int offsetOf(long address) {
        return (int) address & (Layout.PAGE_BYTES - 1);
    }

    /** Reads 1, 2, 4 or 8 bytes, and fills with the sign. */
    public static long read(byte[] page, long address, int size) {
        if (size >= Integer.BYTES) {
            return size == Long.BYTES ? read64(page, address) : read32(page, address);
        }
        return size == Byte.BYTES ? read8(page, address) : read16(page, address);
    }

    public static void write(byte[] page, long address, int size, long value) {
        if (size == Long.BYTES) {
            write64(page, address, value);
        } else if (size == Integer.BYTES) {
            write32(page, address, value);
        } else if (size == Byte.BYTES) {
            write8(page, address, value);
        } else {
            write16(page, address, value);
        }
    }

    public static long read8(byte[] page, long address) {
        return page[offsetOf(address)];
    }

    public static void write8(byte[] page, long address, long value) {
        page[offsetOf(address)] = (byte) value;
    }

    public static long read16(byte[] page, long address) {
        return (short) SHORTS.get(page, offsetOf(address));
    }

    public static void write16(byte[] page, long address, long value) {
        SHORTS.set(page, offsetOf(address), (short) value);
    }

    public static long read32(byte[] page, long address) {
        return (int) INTS.get(page, offsetOf(address));
    }

    public static void write32(byte[] page, long address, long value) {
        INTS.set(page, offsetOf(address), (int) value);
    }

    public static long read64(byte[] page, long address) {
        return (long) LONGS.get(page, offsetOf(address));
    }

    public static void write64(byte[] page, long address, long value) {
        LONGS.set(page, offsetOf(address), value);
    }

    /** A mask of the low {@code size} bytes. */
    public static long mask(int size) {
        return -1L >>> (Long.SIZE - size * Byte.SIZE);
    }
}
