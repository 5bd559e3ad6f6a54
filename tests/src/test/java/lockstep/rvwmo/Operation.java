package lockstep.rvwmo;

import java.util.List;

/**
 * A memory operation, as the RISC-V manual has it: an AMO is one, which is both a load and a store.
 *
 * @param index its place in the program order of its hart
 * @param pairedLoad for an sc, the index of its lr
 * @param fences all that come before it in program order
 */
record Operation(
        int hart,
        int index,
        Kind kind,
        long address,
        int size,
        long loaded,
        long stored,
        boolean acquires,
        boolean releases,
        int pairedLoad,
        Dependencies dependencies,
        List<Fence> fences) {
    static final int UNPAIRED = -1;

    enum Kind {
        LOAD,
        STORE,
        AMO,
        LR,
        SC
    }

    /** The operations that it depends on syntactically, as a bit for each index. */
    record Dependencies(int address, int data, int control) {}

    /** Each of the two sets is some of the letters r and w. */
    record Fence(String predecessors, String successors) {
        boolean orders(Operation first, Operation second) {
            return first.isAmong(predecessors) && second.isAmong(successors);
        }
    }

    boolean isLoad() {
        return kind != Kind.STORE && kind != Kind.SC;
    }

    boolean isStore() {
        return kind != Kind.LOAD && kind != Kind.LR;
    }

    /** The annotations of plain loads and stores are only RCpc. */
    boolean isRcsc() {
        return (acquires || releases) && kind != Kind.LOAD && kind != Kind.STORE;
    }

    boolean isIn(int indices) {
        return (indices >> index & 1) != 0;
    }

    boolean precedes(Operation other) {
        return hart == other.hart && index < other.index;
    }

    boolean covers(long place) {
        return place >= address && place < address + size;
    }

    boolean writes(long place) {
        return isStore() && covers(place);
    }

    boolean overlaps(Operation other) {
        return covers(other.address) || other.covers(address);
    }

    byte loadedAt(long place) {
        return (byte) (loaded >> (place - address) * Byte.SIZE);
    }

    byte storedAt(long place) {
        return (byte) (stored >> (place - address) * Byte.SIZE);
    }

    private boolean isAmong(String letters) {
        return (isLoad() && letters.contains("r")) || (isStore() && letters.contains("w"));
    }
}
