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
        int offset = offsetOf(address);
        if (size == Long.BYTES) {
            return (long) LONGS.get(page, offset);
        }
        if (size == Integer.BYTES) {
            return (int) INTS.get(page, offset);
        }
        return size == Byte.BYTES ? page[offset] : (short) SHORTS.get(page, offset);
    }

    public static void write(byte[] page, long address, int size, long value) {
        int offset = offsetOf(address);
        if (size == Long.BYTES) {
            LONGS.set(page, offset, value);
        } else if (size == Integer.BYTES) {
            INTS.set(page, offset, (int) value);
        } else if (size == Byte.BYTES) {
            page[offset] = (byte) value;
        } else {
            SHORTS.set(page, offset, (short) value);
        }
    }

    /** A mask of the low {@code size} bytes. */
    public static long mask(int size) {
        return -1L >>> (Long.SIZE - size * Byte.SIZE);
    }
}
