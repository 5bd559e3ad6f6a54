package lockstep.machine.board;

/** Registers that lie in the address space. They are not cached. */
public interface Device {
    long read(long address, long now);

    void write(long address, int size, long value, long now);
}
