package lockstep.memory;

import lockstep.link.Confinement;

/** Memory as the kernel uses it for one operation's system call. It is kept from what that operation would be. */
public record ConfinedMemory(GuestMemory memory, Confinement confinement, int op) implements GuestMemory {
    @Override
    public long read(long address, int size) {
        confinement.checkAccess(op, address, size, false);
        return memory.read(address, size);
    }

    @Override
    public void write(long address, int size, long value) {
        confinement.checkAccess(op, address, size, true);
        memory.write(address, size, value);
    }

    @Override
    public void check(long address, int size, boolean write) {
        memory.check(address, size, write);
    }

    @Override
    public void remap(AddressSpace space) {
        memory.remap(space);
    }
}
