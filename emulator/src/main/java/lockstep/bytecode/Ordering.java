package lockstep.bytecode;

/**
 * What a fence orders: each of the first four bits keeps earlier accesses of one kind before later ones of another. A
 * fence with one of the last two is only the suffix of the access in its instruction.
 */
public final class Ordering {
    public static final int LOAD_LOAD = 1;
    public static final int LOAD_STORE = 2;
    public static final int STORE_LOAD = 4;
    public static final int STORE_STORE = 8;
    public static final int ALL = LOAD_LOAD | LOAD_STORE | STORE_LOAD | STORE_STORE;

    /** {@code .aq}: the access comes before all later ones. */
    public static final int ACQUIRE = 16;

    /** {@code .rl}: it comes after all earlier ones. */
    public static final int RELEASE = 32;

    public static final int SUFFIXES = ACQUIRE | RELEASE;

    private Ordering() {}

    /** The bits of a RISC-V fence, from the letters of its two operands. */
    public static int between(String before, String after) {
        int ofLoads = (after.contains("r") ? LOAD_LOAD : 0) | (after.contains("w") ? LOAD_STORE : 0);
        int ofStores = (after.contains("r") ? STORE_LOAD : 0) | (after.contains("w") ? STORE_STORE : 0);
        return (before.contains("r") ? ofLoads : 0) | (before.contains("w") ? ofStores : 0);
    }
}
