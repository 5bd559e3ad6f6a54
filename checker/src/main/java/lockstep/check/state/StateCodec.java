package lockstep.check.state;

import java.util.BitSet;
import lockstep.check.pool.Sequence;
import lockstep.check.pool.SequencePool;
import lockstep.cpu.Context;
import lockstep.cpu.Interpreter;
import lockstep.cpu.Liveness;
import org.jspecify.annotations.Nullable;

/** Turns a {@link State} into the ids of its {@link StateStore}, and back. */
public final class StateCodec {
    private static final int HOLDER_AND_MEMORY = 0;
    private static final int KERNEL = 1;
    private static final int FIRST_THREAD_AND_STACK = 2;

    private final State state;
    private final ThreadCodec threads;
    private final SequencePool states;
    private final SequencePool tables;
    private final Sequence vector = new Sequence();
    private final Sequence part = new Sequence();

    /** A state that a move leads to: its id if it was in the store, or else what is to be added. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, never changed
    public record Target(int id, long @Nullable [] unstored) {
        public long[] savedIn(StateStore store) {
            return unstored == null ? store.saved(id) : unstored;
        }

        public int idIn(StateStore store) {
            return unstored == null ? id : store.add(unstored);
        }
    }

    /** {@code shown} are the registers that matter even once a thread has ended. */
    public StateCodec(State state, Liveness liveness, Interpreter interpreter, BitSet shown) {
        this.state = state;
        this.states = state.store.states;
        this.tables = state.store.tables;
        this.threads = new ThreadCodec(state, liveness, interpreter, shown);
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
    public long ownPartOf(GuestThread thread) {
        return pair(threads.encode(thread), encode(state.memory.stacks[thread.stack]));
    }

    /** The state as it is now, for a search to go on to. */
    public Target target() {
        return targetOf(vector());
    }

    /** The saved state that has just been restored, with what a move of one of its threads changes. */
    Target targetAfter(long[] saved, GuestThread thread, MoveCache.Change change) {
        vector.set(saved);
        long[] ids = vector.numbers;
        int memory = (int) ids[HOLDER_AND_MEMORY];
        if (change.writes().length > 0) {
            part.clear();
            state.memory.encodeWith(change.writes(), part);
            memory = tables.intern(part);
            state.work.addWords(2L * part.length);
        }
        ids[HOLDER_AND_MEMORY] = pair(change.holder(), memory);
        ids[KERNEL] = change.kernel() < 0 ? ids[KERNEL] : change.kernel();
        int own = FIRST_THREAD_AND_STACK + thread.id;
        int stack = FIRST_THREAD_AND_STACK + thread.stack;
        ids[own] = pair(high(change.ownPart()), (int) ids[own]);
        ids[stack] = pair(high(ids[stack]), (int) change.ownPart());
        return targetOf(vector);
    }

    private Target targetOf(Sequence ids) {
        state.work.addWords(2L * ids.length);
        int id = states.find(ids);
        return new Target(id, id == SequencePool.ABSENT ? ids.toArray() : null);
    }

    private void decode(long[] ids, int start, int length) {
        state.criticalSection.restore(high(ids[start + HOLDER_AND_MEMORY]));
        decode(state.memory.shared, (int) ids[start + HOLDER_AND_MEMORY]);
        if (state.encodedKernel != (int) ids[start + KERNEL]) {
            state.encodedKernel = (int) ids[start + KERNEL];
            state.kernel = state.store.kernel(state.encodedKernel);
        }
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
            decode(state.memory.stacks[stack], state.store.emptyTable);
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
            table.encode(part);
            table.encoded = tables.intern(part);
            state.work.addWords(part.length);
        }
        return table.encoded;
    }

    int encodeKernel() {
        if (state.encodedKernel < 0) {
            state.encodedKernel = state.store.idOf(state.kernel);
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
