package lockstep.kernel;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import lockstep.memory.AddressSpace;
import lockstep.memory.GuestMemory;

/** The threads that have not ended, and the ways in which they wait for each other. */
final class Threads {
    private final MemoryServices memoryServices;
    private final NavigableMap<Integer, ThreadState> live = new TreeMap<>();
    private final BitSet stacksInUse = new BitSet();
    /** The stacks of threads that may still be joined, by the block that each was started with. */
    private final Map<Long, Integer> keptStacks = new TreeMap<>();

    private final BitSet kept = new BitSet();
    private int nextId;
    private int status;
    private int statusFrom = Integer.MAX_VALUE;

    Threads(MemoryServices memoryServices) {
        this.memoryServices = memoryServices;
    }

    Threads(Threads original, MemoryServices memoryServices) {
        this(memoryServices);
        live.putAll(original.live);
        stacksInUse.or(original.stacksInUse);
        keptStacks.putAll(original.keptStacks);
        kept.or(original.kept);
        nextId = original.nextId;
        status = original.status;
        statusFrom = original.statusFrom;
    }

    /** Adds numbers that are equal for threads that will behave alike. */
    void describe(LongArrayList out) {
        out.add(nextId, status, statusFrom, live.size(), keptStacks.size());
        for (ThreadState thread : live.values()) {
            thread.describe(out);
        }
        for (Map.Entry<Long, Integer> entry : keptStacks.entrySet()) {
            out.add(entry.getKey(), entry.getValue());
        }
    }

    Collection<ThreadState> all() {
        return Collections.unmodifiableCollection(live.values());
    }

    Optional<ThreadState> find(int id) {
        return Optional.ofNullable(live.get(id));
    }

    ThreadState get(int id) {
        return requireNonNull(live.get(id));
    }

    int count() {
        return nextId;
    }

    boolean hasInitial() {
        return !live.isEmpty() && live.firstEntry().getValue().isInitial();
    }

    /** The status of the lowest-numbered initial thread that did not end with 0. */
    int status() {
        return status;
    }

    /** Adds a thread, unless there is no stack left for it. */
    Optional<ThreadState> add(boolean isInitial, int priority, GuestMemory memory) {
        int stack = freeStack();
        if (stack == AddressSpace.MAX_STACKS) {
            return Optional.empty();
        }
        stacksInUse.set(stack);
        memoryServices.mapStack(stack, memory);
        ThreadState thread =
                new ThreadState(nextId++, stack, isInitial, Wait.NOTHING, ThreadState.Parking.UNANNOUNCED, priority);
        put(thread);
        return Optional.of(thread);
    }

    /** A kept stack is taken only if there is no other. */
    private int freeStack() {
        BitSet taken = (BitSet) kept.clone();
        taken.or(stacksInUse);
        if (taken.nextClearBit(0) == AddressSpace.MAX_STACKS) {
            keptStacks.clear();
            kept.clear();
            return stacksInUse.nextClearBit(0);
        }
        return taken.nextClearBit(0);
    }

    void keepStack(int id, long block) {
        letStackGo(block);
        keptStacks.put(block, get(id).stack());
        kept.set(get(id).stack());
    }

    void letStackGo(long block) {
        Integer stack = keptStacks.remove(block);
        if (stack != null) {
            kept.clear(stack);
        }
    }

    boolean keepsStack(int stack) {
        return kept.get(stack);
    }

    boolean hasUnjoined() {
        BitSet ended = (BitSet) kept.clone();
        ended.andNot(stacksInUse);
        return !ended.isEmpty();
    }

    void end(int id, int exitStatus) {
        ThreadState thread = get(id);
        live.remove(id);
        stacksInUse.clear(thread.stack());
        if (thread.isInitial() && exitStatus != 0 && id < statusFrom) {
            status = exitStatus;
            statusFrom = id;
        }
    }

    /** The result of a wait that has ended, if the thread has come back for one. */
    OptionalLong collect(int id) {
        ThreadState thread = get(id);
        if (thread.waitsFor() instanceof Wait.Over over) {
            put(thread.with(Wait.NOTHING));
            return OptionalLong.of(over.result());
        }
        return OptionalLong.empty();
    }

    void timeOut(int id, Host.Waits waits) {
        wake(id, get(id).waitsFor() instanceof Wait.Sleep ? 0 : Errno.TIMED_OUT, waits);
    }

    long sleep(Request request) {
        OptionalLong deadline = Clocks.deadline(request, request.argument(0));
        return deadline.isEmpty() ? Errno.INVALID : sleepUntil(request, deadline.getAsLong());
    }

    long sleepUntil(Request request, long deadline) {
        return await(request, new Wait.Sleep(0), deadline);
    }

    long setPriority(Request request) {
        Optional<ThreadState> thread = named(request);
        thread.ifPresent(found -> {
            put(found.withPriority(request.intArgument(1)));
            request.waits().reprioritise(found.id());
        });
        return thread.isPresent() ? 0 : Errno.NO_SUCH_THREAD;
    }

    /** The thread whose id for {@code gettid} is the first argument, or the caller if that is 0. */
    Optional<ThreadState> named(Request request) {
        return find(request.intArgument(0) == 0 ? request.thread : request.intArgument(0) - 1);
    }

    long setpark(int id) {
        put(get(id).with(ThreadState.Parking.ANNOUNCED));
        return 0;
    }

    long park(Request request) {
        ThreadState thread = get(request.thread);
        Wait wait = thread.parking() == ThreadState.Parking.RELEASED ? Wait.NOTHING : new Wait.Parked();
        put(thread.with(ThreadState.Parking.UNANNOUNCED));
        return await(request, wait, Host.NEVER);
    }

    /** An unpark of a thread that has neither parked nor announced it is lost, which is why setpark exists. */
    long unpark(int id, Host.Waits waits) {
        ThreadState thread = live.get(id);
        if (thread == null) {
            return Errno.NO_SUCH_THREAD;
        }
        if (thread.waitsFor() instanceof Wait.Parked) {
            wake(id, 0, waits);
        } else if (thread.parking() == ThreadState.Parking.ANNOUNCED) {
            put(thread.with(ThreadState.Parking.RELEASED));
        }
        return 0;
    }

    long await(Request request, Wait wait, long deadline) {
        Host.Waits waits = request.waits();
        put(get(request.thread).with(wait));
        if (deadline != Host.NEVER) {
            waits.setAlarm(request.thread, deadline);
        }
        return 0;
    }

    void wake(int id, long result, Host.Waits waits) {
        put(get(id).with(new Wait.Over(result)));
        waits.wake(id);
    }

    private void put(ThreadState thread) {
        live.put(thread.id(), thread);
    }
}
