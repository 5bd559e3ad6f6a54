package lockstep.bytecode;

/** What a fence orders: each bit keeps earlier accesses of one kind before later ones of another. */
public final class Ordering {
    public static final int LOAD_LOAD = 1;
    public static final int LOAD_STORE = 2;
    public static final int STORE_LOAD = 4;
    public static final int STORE_STORE = 8;
    public static final int ALL = LOAD_LOAD | LOAD_STORE | STORE_LOAD | STORE_STORE;

    private Ordering() {}
}
