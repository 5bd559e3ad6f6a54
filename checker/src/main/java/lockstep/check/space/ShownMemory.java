package lockstep.check.space;

import java.util.List;
import java.util.Optional;
import lockstep.check.footprint.Footprint;
import lockstep.check.state.Reductions;
import lockstep.check.state.State;
import lockstep.cpu.Context;
import lockstep.kernel.Inspectable;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;

/** Finds out which memory tells outcomes apart, by letting their values be read from a stand-in. */
record ShownMemory(State state, Footprint.Builder reads) implements Inspectable, GuestMemory {
    static Footprint of(State state, Settings settings) {
        ShownMemory memory = new ShownMemory(state, new Footprint.Builder());
        return settings.values().apply(memory).isEmpty() ? Footprint.EMPTY : memory.reads.build(Reductions.ANY_WRITER);
    }

    @Override
    public long read(long address, int size) {
        reads.add(address, size, false, Footprint.Kind.VISIBLE, 0);
        return 0;
    }

    @Override
    public void write(long address, int size, long value) {
        throw new UnsupportedOperationException("a report only reads");
    }

    @Override
    public void check(long address, int size, boolean write) {}

    @Override
    public void remap(AddressSpace space) {
        throw new UnsupportedOperationException("a report only reads");
    }

    @Override
    public GuestMemory memory() {
        return this;
    }

    @Override
    public List<Context> firstThreads() {
        return state.firstThreads();
    }

    @Override
    public Optional<Context> thread(int id) {
        return state.thread(id);
    }
}
