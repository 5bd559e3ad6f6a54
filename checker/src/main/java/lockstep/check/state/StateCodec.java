package lockstep.check.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.kernel.Kernel;
import lockstep.memory.AddressSpace;

/**
 * Turns states into numbers and back. A stored state is a short list of ids: of its memory, its kernel, and
 * each of its threads and stacks. Most steps change one or two of those, and the rest are shared with other states.
 */
public final class StateCodec {
    private static final int HOLDER_AND_MEMORY = 0;
    private static final int KERNEL = 1;
    private static final int FIRST_THREAD_AND_STACK = 2;
    private static final int BYTES_PER_KERNEL = 1500;
    private static final long BYTES_PER_BLOCK = 300;

    private final State state;
    private final ThreadCodec threads;
    private final SequencePool states = new SequencePool();
    private final SequencePool tables = new SequencePool();
    private final Map<Object, Integer> kernelIds = new HashMap<>();
    private final List<Kernel> kernels = new ArrayList<>();
    private final Sequence vector = new Sequence();
    private final Sequence part = new Sequence();
    private final int emptyTable = tables.intern(part);
    private long kernelBytes;

    /** {@code shown} are the registers that matter even once a thread has ended. */
    public StateCodec(State state, Liveness liveness, Interpreter interpreter, BitSet shown) {
        this.state = state;
        this.threads = new ThreadCodec(state, liveness, interpreter, shown);
    }

    public int stateCount() {
        return states.size();
    }

    /** About how much memory the states take. */
    public long bytes() {
        return states.bytes() + tables.bytes() + threads.bytes() + state.outputs.bytes() + kernelBytes;
    }

    /** The id of the state as it is now. A new one gets the next. */
    public int encode() {
        return states.intern(vector());
    }

    public void decode(int id) {
        long[] chunk = states.chunkOf(id);
        int start = states.startOf(id);
        decode(chunk, start, (int) chunk[start - 1]);
    }

    /** The state as it is now, to be restored later. Unlike {@link #encode}, this adds none to the search. */
    public long[] save() {
        return vector().toArray();
    }

    public void restore(long[] saved) {
        decode(saved, 0, saved.length);
    }

    /** The part of the state that one thread can see or change by itself. The list is good until the next call. */
    public Sequence viewOf(GuestThread thread) {
        long[] ids = vector().numbers;
        part.clear();
        part.add(thread.id);
        part.add(ids[HOLDER_AND_MEMORY]);
        part.add(ids[KERNEL]);
        part.add(pair(high(ids[FIRST_THREAD_AND_STACK + thread.id]), state.memory.stacks[thread.stack].encoded));
        state.threads.forEach(each -> part.add(state.reservations.addressOf(each.id)));
        return part;
    }

    /** The ids of one thread and of its stack, as one number. */
    long ownPartOf(GuestThread thread) {
        return pair(threads.encode(thread), encode(state.memory.stacks[thread.stack]));
    }

    /**
     * The id of a stored state with some of its parts replaced. Its memory is as the state has it now.
     *
     * @param ownPart as {@link #ownPartOf} gives it
     * @param kernel negative if that stays
     */
    int encodeChanged(int id, GuestThread thread, long ownPart, int kernel, int holder) {
        long[] chunk = states.chunkOf(id);
        int start = states.startOf(id);
        vector.clear();
        for (int i = 0; i < chunk[start - 1]; i++) {
            vector.add(chunk[start + i]);
        }
        long[] ids = vector.numbers;
        ids[HOLDER_AND_MEMORY] = pair(holder, encode(state.memory.shared));
        ids[KERNEL] = kernel < 0 ? ids[KERNEL] : kernel;
        ids[FIRST_THREAD_AND_STACK + thread.id] = pair(high(ownPart), (int) ids[FIRST_THREAD_AND_STACK + thread.id]);
        ids[FIRST_THREAD_AND_STACK + thread.stack] =
                pair(high(ids[FIRST_THREAD_AND_STACK + thread.stack]), (int) ownPart);
        return states.intern(vector);
    }

    /** Whether two stored states have the same shared memory. */
    public boolean haveSameMemory(int first, int second) {
        return (int) states.chunkOf(first)[states.startOf(first) + HOLDER_AND_MEMORY]
                == (int) states.chunkOf(second)[states.startOf(second) + HOLDER_AND_MEMORY];
    }

    private void decode(long[] ids, int start, int length) {
        state.criticalSection.restore(high(ids[start + HOLDER_AND_MEMORY]));
        decode(state.memory.shared, (int) ids[start + HOLDER_AND_MEMORY]);
        state.encodedKernel = (int) ids[start + KERNEL];
        state.kernel = kernels.get(state.encodedKernel);
        state.memory.space = state.kernel.addressSpace();

        int count = length - FIRST_THREAD_AND_STACK;
        int before = state.threads.size();
        while (state.threads.size() > count) {
            state.reservations.drop(state.threads.remove(state.threads.size() - 1).id);
        }
        for (int id = 0; id < count; id++) {
            if (id == state.threads.size()) {
                state.threads.add(new GuestThread(id, new Context(0), state.scenario.storeBuffer()));
            }
            long both = ids[start + FIRST_THREAD_AND_STACK + id];
            threads.decode(high(both), state.threads.get(id));
            decode(state.memory.stacks[id], (int) both);
        }
        // There are never more stacks than threads, but a step that was abandoned may have begun one more.
        for (int stack = count; stack <= before; stack++) {
            decode(state.memory.stacks[stack], emptyTable);
        }
    }

    private void decode(WordTable table, int id) {
        if (table.encoded != id) {
            table.decode(tables, id);
            state.work.addWords(2L * table.count());
        }
    }

    private Sequence vector() {
        vector.clear();
        vector.add(pair(state.criticalSection.holder(), encode(state.memory.shared)));
        vector.add(encodeKernel());
        for (GuestThread thread : state.threads) {
            vector.add(pair(threads.encode(thread), encode(state.memory.stacks[thread.id])));
        }
        return vector;
    }

    private int encode(WordTable table) {
        if (table.encoded < 0) {
            part.clear();
            table.encode(part, AddressSpace.END);
            table.encoded = tables.intern(part);
            state.work.addWords(part.length);
        }
        return table.encoded;
    }

    int encodeKernel() {
        if (state.encodedKernel < 0) {
            Integer known = kernelIds.putIfAbsent(state.kernel.state(), kernels.size());
            state.encodedKernel = known == null ? kernels.size() : known;
            if (known == null) {
                kernels.add(state.kernel);
                kernelBytes += BYTES_PER_KERNEL + state.kernel.heapBlocks() * BYTES_PER_BLOCK;
            }
        }
        return state.encodedKernel;
    }

    private static long pair(int high, int low) {
        return (long) high << Integer.SIZE | low;
    }

    private static int high(long pair) {
        return (int) (pair >> Integer.SIZE);
    }
}
