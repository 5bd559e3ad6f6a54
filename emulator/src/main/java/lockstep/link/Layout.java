package lockstep.link;

/**
 * Where a program's sections lie: code from {@link #CODE_START}, then constants, then variables.
 *
 * @param dataEnd a multiple of the page size, as are the starts
 * @param threadLocalBytes how much each thread has below its thread block
 * @param hasCells whether the program has OSTEP's {@link Cells} too
 */
public record Layout(
        long constantsStart, long constantsEnd, long dataStart, long dataEnd, int threadLocalBytes, boolean hasCells) {
    public static final long CODE_START = 0x40_0000;
    public static final int PAGE_BYTES = 4096;
    public static final int STACK_ALIGNMENT = 16;

    /** Where RARS points {@code gp}, if the program has memory there; else 0. */
    public long globalPointer() {
        long rars = 0x1000_8000;
        return dataStart > constantsEnd && dataStart < rars ? rars : 0;
    }

    /** Rounds up to a multiple of a power of two. */
    public static long alignUp(long address, long boundary) {
        return (address + boundary - 1) & -boundary;
    }
}
