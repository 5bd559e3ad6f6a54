package lockstep.check.order;

import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Ordering;
import lockstep.link.Code;

/**
 * A memory access of one thread, with all that {@link PreservedOrder} asks about it.
 *
 * @param position its place in program order: 0 for the thread's next access, and less for a store in its buffer
 * @param address it means nothing while it has dependencies
 * @param suffixes {@link Ordering#ACQUIRE} and {@link Ordering#RELEASE}
 * @param result a bit of its own, which stands for it among the dependencies of later accesses; 0 for a store
 * @param pairedWith for an {@code sc}, the position of its {@code lr}, if that has not been performed
 * @param sources for a load, the stores that it would read from
 */
public record Access(
        int position,
        Kind kind,
        long address,
        int size,
        int suffixes,
        Fences fences,
        Dependencies dependencies,
        long result,
        int pairedWith,
        Forwarding sources) {
    /** A position before all others. */
    public static final int NONE = Integer.MIN_VALUE;

    /** What it does. */
    public enum Kind {
        LOAD,
        STORE,
        AMO,
        LOAD_RESERVED,
        STORE_CONDITIONAL;

        /** That of a memory operation. */
        public static Kind of(Opcode opcode) {
            return switch (opcode) {
                case LOAD -> LOAD;
                case STORE -> STORE;
                case LOCK -> AMO;
                case LOAD_RESERVED -> LOAD_RESERVED;
                case STORE_CONDITIONAL -> STORE_CONDITIONAL;
                default -> throw new IllegalArgumentException(opcode + " is no access");
            };
        }

        public boolean reads() {
            return this == LOAD || this == AMO || this == LOAD_RESERVED;
        }

        public boolean writes() {
            return this == STORE || this == AMO || this == STORE_CONDITIONAL;
        }

        public boolean isAtomic() {
            return this != LOAD && this != STORE;
        }
    }

    /**
     * The {@link #result}s that are still to come, and on which something depends by the flow of registers.
     *
     * @param control those of the branches before it
     * @param forwarded those of the values of the stores that it would read from
     * @param earlierAddresses those of the addresses of the accesses before it
     */
    public record Dependencies(long address, long data, long control, long forwarded, long earlierAddresses) {
        public static final Dependencies NONE = new Dependencies(0, 0, 0, 0, 0);
    }

    /** One that depends on nothing. */
    public static Access of(int position, Kind kind, long address, int size, int suffixes, Fences fences) {
        return new Access(
                position, kind, address, size, suffixes, fences, Dependencies.NONE, 0, NONE, Forwarding.MEMORY);
    }

    /**
     * The suffixes of the access that an operation makes. An x86 load is an acquire and an x86 store a release, which
     * is just what total store order asks.
     */
    public static int suffixesAt(Code code, int index) {
        int written = suffixesIn(code, index - 1, index) | suffixesIn(code, index + 1, index + 1);
        Kind kind = Kind.of(code.op(index).opcode());
        return code.isRiscV(index)
                ? written
                : written | (kind == Kind.STORE ? 0 : Ordering.ACQUIRE) | (kind.writes() ? Ordering.RELEASE : 0);
    }

    /** {@code second} is the later of the access and its neighbour. */
    private static int suffixesIn(Code code, int neighbour, int second) {
        Op op = code.op(neighbour);
        return op.opcode() == Opcode.FENCE && !code.op(second).startsInstruction()
                ? (int) op.constant() & Ordering.SUFFIXES
                : 0;
    }

    public boolean reads() {
        return kind.reads();
    }

    public boolean writes() {
        return kind.writes();
    }

    public boolean has(int suffix) {
        return (suffixes & suffix) != 0;
    }

    public boolean hasAddress() {
        return dependencies.address() == 0;
    }

    public boolean covers(long place) {
        return hasAddress() && place >= address && place < address + size;
    }

    public boolean overlaps(Access other) {
        return hasAddress()
                && other.hasAddress()
                && address < other.address + other.size
                && other.address < address + size;
    }

    /** A bit for each byte of this load that an earlier one reads too, with no store to it in between. */
    public int bytesSharedWith(Access earlier) {
        int bytes = 0;
        for (int i = 0; i < size; i++) {
            boolean isShared = earlier.covers(address + i) && sources.positionOf(i, position) < earlier.position;
            bytes |= isShared ? 1 << i : 0;
        }
        return bytes;
    }

    public boolean readsFrom(Access store) {
        boolean reads = false;
        for (int i = 0; i < size; i++) {
            reads |= sources.positionOf(i, position) == store.position;
        }
        return reads;
    }

    boolean isAmong(long results) {
        return (result & results) != 0;
    }
}
