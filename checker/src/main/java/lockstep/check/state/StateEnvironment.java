package lockstep.check.state;

import static java.util.Objects.requireNonNull;

import java.util.List;
import lockstep.check.order.BufferOrder;
import lockstep.cpu.Context;
import lockstep.kernel.Heap;
import lockstep.kernel.Kernel;
import lockstep.memory.StoreBuffer;
import lockstep.sanitize.Environment;
import lockstep.sanitize.Frames;
import lockstep.sanitize.Query;
import lockstep.shadow.LockUse;
import lockstep.shadow.PagedShadow;
import lockstep.shadow.ShadowMemory;
import org.jspecify.annotations.Nullable;

/** A state as its sanitizer sees it. The move that is being made is noted to depend on every answer. */
public final class StateEnvironment implements Environment, Query.Threads {
    private static final List<Query> QUERIES = List.of(Query.values());
    private static final int QUERY_BITS = 2;

    public final Frames frames;

    private final State state;
    private final ShadowMemory shadow;
    private @Nullable GuestThread running;
    private Listener listener = new Listener() {};

    /** Hears what {@link Environment} does. */
    public interface Listener {
        default void revoked(long from, long to) {}

        default void mayHaveReused() {}
    }

    StateEnvironment(State state) {
        this.state = state;
        this.shadow = state.provenance.isPresent() ? new PagedShadow(state.scenario.program()) : state.memory.shadow;
        this.frames = new Frames(state.scenario.program());
    }

    public void reportTo(Listener chosen) {
        listener = chosen;
    }

    public void beginMove(GuestThread thread) {
        running = thread;
        state.memory.shadow.beginMove();
    }

    /** Between its calls, a thread of a test has only its caller's frame; and it keeps that when it retires. */
    public long floorOf(GuestThread thread) {
        if (thread.phase.runsCode()) {
            return frames.floorOf(thread.stack, thread.context);
        }
        return isOfTest(thread)
                ? state.firstStackPointers.get(thread.id)
                : Frames.floorOfEnded(thread.stack, firstStackPointer());
    }

    /** The answer to a query that is among a move's {@link Inputs}. */
    long answer(long place, GuestThread asker) {
        return QUERIES.get((int) ~place & ((1 << QUERY_BITS) - 1)).answer(this, asker.id, ~place >> QUERY_BITS);
    }

    @Override
    public int thread() {
        return requireNonNull(running).id;
    }

    @Override
    public int stack() {
        return requireNonNull(running).stack;
    }

    @Override
    public long firstStackPointer() {
        return state.firstStackPointers.get(0);
    }

    @Override
    public boolean stepsByInstruction() {
        return true;
    }

    @Override
    public Context contextOf(int thread) {
        state.dependOnEverything();
        return state.threads.get(thread).context;
    }

    @Override
    public long peek(long address, int size) {
        return requireNonNull(running).buffer.forward(address, size, state.memory.read(address, size));
    }

    @Override
    public boolean holdsBack(long address, int size) {
        StoreBuffer buffer = requireNonNull(running).buffer;
        return state.scenario.isWeak() && !buffer.isEmpty() && buffer.overlaps(buffer.count() - 1, address, size);
    }

    @Override
    public void deferDefining() {
        new BufferOrder(requireNonNull(running).buffer).markLatest(StoreBuffer.DEFINES);
    }

    @Override
    public long beingDefined(long address, int size) {
        return state.scenario.isWeak() ? new BufferOrder(requireNonNull(running).buffer).definedBits(address, size) : 0;
    }

    @Override
    public ShadowMemory shadow() {
        return shadow;
    }

    @Override
    public boolean isPlain(long address) {
        return state.memory.shadow.isPlain(address, stack());
    }

    @Override
    public Kernel kernel() {
        state.dependOnKernel();
        return state.kernel;
    }

    /** A move that has changed the kernel depends on all of it, and so on the heap's books, already. */
    @Override
    public long ask(Query query, long argument) {
        long answer = query.answer(this, thread(), argument);
        if (query != Query.HEAP_WORD || state.encodedKernel >= 0) {
            state.memory.inputs.note(~(argument << QUERY_BITS | QUERIES.indexOf(query)), answer);
        }
        return answer;
    }

    @Override
    public void revoked(long from, long to) {
        listener.revoked(from, to);
    }

    @Override
    public void mayHaveReused() {
        listener.mayHaveReused();
    }

    @Override
    public Heap heap() {
        return state.kernel.heap();
    }

    @Override
    public int count() {
        return state.threads.size();
    }

    @Override
    public LockUse locksOf(int thread) {
        return thread >= count() || state.threads.get(thread).phase == GuestThread.Phase.ENDED
                ? LockUse.NONE
                : state.threads.get(thread).context.locks;
    }

    @Override
    public long floorOf(int stack) {
        for (int id = state.threads.size() - 1; id >= 0; id--) {
            GuestThread thread = state.threads.get(id);
            if (thread.phase != GuestThread.Phase.ENDED && thread.stack == stack) {
                return floorOf(thread);
            }
        }
        return state.scenario.test().isPresent() && stack < state.firstStackPointers.size()
                ? state.firstStackPointers.get(stack)
                : Frames.floorOfEnded(stack, firstStackPointer());
    }

    private boolean isOfTest(GuestThread thread) {
        return state.scenario.test().isPresent() && thread.id < state.firstStackPointers.size();
    }
}
