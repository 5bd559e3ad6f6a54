package lockstep.check.order;

import lockstep.bytecode.Ordering;

/** The fences before an access: for each pair of kinds, the position just after the latest that orders it. */
public record Fences(int loadLoad, int loadStore, int storeLoad, int storeStore) {
    public static final Fences NONE = new Fences(Access.NONE, Access.NONE, Access.NONE, Access.NONE);

    /** With one more, of some {@link Ordering} bits, before a position. */
    public Fences with(long ordering, int position) {
        return new Fences(
                (ordering & Ordering.LOAD_LOAD) != 0 ? position : loadLoad,
                (ordering & Ordering.LOAD_STORE) != 0 ? position : loadStore,
                (ordering & Ordering.STORE_LOAD) != 0 ? position : storeLoad,
                (ordering & Ordering.STORE_STORE) != 0 ? position : storeStore);
    }

    boolean separate(Access earlier, Access later) {
        int at = earlier.position();
        return (earlier.reads() && later.reads() && at < loadLoad)
                || (earlier.reads() && later.writes() && at < loadStore)
                || (earlier.writes() && later.reads() && at < storeLoad)
                || (earlier.writes() && later.writes() && at < storeStore);
    }
}
