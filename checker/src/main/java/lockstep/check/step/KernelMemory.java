package lockstep.check.step;

import java.util.List;
import lockstep.check.counts.CountWatcher;
import lockstep.check.state.Event;
import lockstep.check.state.State;
import lockstep.check.state.StateMemory;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;

/** Memory as the kernel uses it for a thread. Its accesses are noted as the thread's own, and count as work. */
record KernelMemory(State state, List<Event.Access> accesses, CountWatcher counts) implements GuestMemory {
    @Override
    public long read(long address, int size) {
        long value = state.memory.read(address, size);
        counts.require(address, size, value);
        state.reductions.dead.requireBoth(value);
        note(false, address, size);
        return value;
    }

    @Override
    public void write(long address, int size, long value) {
        state.memory.write(address, size, value);
        note(true, address, size);
    }

    @Override
    public void check(long address, int size, boolean write) {
        state.memory.check(address, size, write);
    }

    @Override
    public void remap(AddressSpace space) {
        state.memory.remap(space);
    }

    /** A string is read a byte at a time, and makes one access. */
    private void note(boolean isWrite, long address, int size) {
        state.work.add(1);
        if (state.memory.user == StateMemory.LOADER) {
            return;
        }
        Event.Access last = accesses.isEmpty() ? null : accesses.get(accesses.size() - 1);
        if (last != null
                && last.kind() == Event.Access.Kind.KERNEL
                && last.isWrite() == isWrite
                && last.address() + last.size() == address) {
            accesses.set(
                    accesses.size() - 1,
                    Event.Access.of(isWrite, last.address(), last.size() + size, 0, Event.Access.Kind.KERNEL));
        } else {
            accesses.add(Event.Access.of(isWrite, address, size, 0, Event.Access.Kind.KERNEL));
        }
    }
}
