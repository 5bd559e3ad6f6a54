package lockstep.isa.ostep;

/** Where the dialect's memory lies. Every address names an integer of its own. */
public final class Cells {
    public static final int COUNT = 128 * 1024;
    public static final int BYTES = Long.BYTES;

    /** The machine's address of cell 0. Nothing else is near, so a cell that does not exist is a fault. */
    public static final long START = 0x0800_0000;

    public static final long END = START + (long) COUNT * BYTES;

    /** Variables, and values on the stack, are so many cells apart. */
    public static final int STRIDE = 4;

    public static final int FIRST_VARIABLE = 100;

    private static final int FIRST_STACK = 128_000;
    private static final int STACK_CELLS = 1000;

    private Cells() {}

    public static long addressOf(long cell) {
        return START + cell * BYTES;
    }

    public static long cellAt(long address) {
        return (address - START) / BYTES;
    }

    /** Where a thread's {@code %sp} starts. */
    public static long stackOf(int thread) {
        return FIRST_STACK - (long) thread * STACK_CELLS;
    }
}
