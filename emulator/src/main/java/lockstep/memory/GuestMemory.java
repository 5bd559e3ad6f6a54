package lockstep.memory;

/** Memory as the kernel uses it. Every access may throw a {@link Fault}. */
public interface GuestMemory {
    /** Reads 1, 2, 4 or 8 bytes, in little-endian order, and fills with zeros. */
    long read(long address, int size);

    void write(long address, int size, long value);

    /** Faults if an access would. */
    void check(long address, int size, boolean write);

    /** Changes which addresses exist. */
    void remap(AddressSpace space);

    /** Reads bytes, as a string with one character for each. */
    default String readBytes(long address, long count) {
        StringBuilder bytes = new StringBuilder();
        for (long i = 0; i < count; i++) {
            bytes.append((char) read(address + i, 1));
        }
        return bytes.toString();
    }

    /** The same, but it stops at a zero byte. */
    default String readString(long address, long most) {
        StringBuilder bytes = new StringBuilder();
        while (bytes.length() < most) {
            long next = read(address + bytes.length(), 1);
            if (next == 0) {
                break;
            }
            bytes.append((char) next);
        }
        return bytes.toString();
    }

    default void writeBytes(long address, CharSequence bytes) {
        for (int i = 0; i < bytes.length(); i++) {
            write(address + i, 1, bytes.charAt(i));
        }
    }
}
