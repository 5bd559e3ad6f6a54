package lockstep.machine.rules;

import lockstep.snapshot.Snapshot;

/** The addresses that {@code lr} has reserved, one for each processor at most. */
public final class Reservations {
    private final long[] addresses;
    private final int lineShift;
    private long holders;

    /** A store ends every other processor's reservation on its line, of two to the power of {@code lineShift} bytes. */
    public Reservations(int processors, int lineShift) {
        this.addresses = new long[processors];
        this.lineShift = lineShift;
    }

    public void reserve(int processor, long address) {
        addresses[processor] = address;
        holders |= 1L << processor;
    }

    public void drop(int processor) {
        holders &= ~(1L << processor);
    }

    /** The address that a processor has reserved last, though that may have ended. */
    public long latestOf(int processor) {
        return addresses[processor];
    }

    /** The address that a processor has reserved, or 0. */
    public long addressOf(int processor) {
        return (holders >>> processor & 1) == 0 ? 0 : addresses[processor];
    }

    public boolean anyBut(int processor) {
        return (holders & ~(1L << processor)) != 0;
    }

    /** A processor's store has become visible. Returns a bit for each processor whose reservation that has ended. */
    public long noteStore(int processor, long address, int size) {
        long before = holders;
        for (long others = holders & ~(1L << processor); others != 0; others &= others - 1) {
            int other = Long.numberOfTrailingZeros(others);
            long line = addresses[other] >>> lineShift;
            if (line == address >>> lineShift || line == (address + size - 1) >>> lineShift) {
                drop(other);
            }
        }
        return before ^ holders;
    }

    public void pass(Snapshot snapshot) {
        snapshot.passAll(addresses);
        holders = snapshot.pass(holders);
    }

    boolean covers(int processor, long address) {
        return address != 0 && addressOf(processor) == address;
    }
}
