package lockstep.kernel.text;

import lockstep.memory.GuestMemory;

/** Takes integer arguments from a {@code va_list}, laid out as on x86-64. */
public final class VariadicArguments {
    private static final int REGISTER_OFFSET = 0;
    private static final int STACK_AREA = 8;
    private static final int REGISTER_AREA = 16;
    private static final int REGISTER_BYTES = 48;

    private final GuestMemory memory;
    private final long list;

    public VariadicArguments(GuestMemory memory, long list) {
        this.memory = memory;
        this.list = list;
    }

    /** A pointer, or another argument of 64 bits. */
    long next() {
        return next(Long.BYTES);
    }

    /** The low bytes of an argument. Its caller need not have written the rest. */
    long next(int bytes) {
        long offset = memory.read(list + REGISTER_OFFSET, Integer.BYTES);
        if (offset < REGISTER_BYTES) {
            memory.write(list + REGISTER_OFFSET, Integer.BYTES, offset + Long.BYTES);
            return memory.read(memory.read(list + REGISTER_AREA, Long.BYTES) + offset, bytes);
        }
        long address = memory.read(list + STACK_AREA, Long.BYTES);
        memory.write(list + STACK_AREA, Long.BYTES, address + Long.BYTES);
        return memory.read(address, bytes);
    }
}
