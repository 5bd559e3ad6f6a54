package lockstep.check.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.state.Books;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/**
 * Says which calls a thread may make of a primitive, when one may return, and when it must. Routines are numbered as in
 * {@link PrimitiveTest#routines}. What one call must know of other threads' is kept in the {@link Books}.
 */
public abstract class Contract {
    final State state;
    final PrimitiveTest test;
    final Books books;

    Contract(State state) {
        this.state = state;
        this.test = state.scenario.test().orElseThrow();
        this.books = new Books(state);
    }

    /** That of the primitive which a state's scenario tests, if it tests one. */
    public static Optional<Contract> of(State state) {
        return state.scenario.test().map(test -> switch (test.primitive()) {
            case LOCK -> new Lock(state);
            case SEMAPHORE -> new Semaphore(state);
            case CONDITION -> new Condition(state);
            case RWLOCK -> new ReadWriteLock(state);
            case BARRIER -> new Barrier(state);
        });
    }

    /** How many ways there are to call the init. */
    public int starts() {
        return 1;
    }

    /** Notes that the init is called in one of them, and returns its second argument, if it has one. */
    public OptionalLong start(int way) {
        return OptionalLong.of(threads());
    }

    /** The routines that a thread may call next. */
    public abstract List<Integer> choices(GuestThread thread);

    /** Notes that a thread calls its routine, and returns the arguments. */
    public abstract List<Long> called(GuestThread thread);

    /** Notes that the routine has returned, and says how that breaks the contract, if it does. */
    public abstract Optional<String> returned(GuestThread thread);

    /**
     * Under a weak model, callers use some data as the primitive lets them. This says what a thread does to that just
     * before the routine that it has {@link #called}, which must keep those accesses before what it lets others do.
     */
    public GuestThread.DataUse useBefore(GuestThread thread) {
        return GuestThread.DataUse.NONE;
    }

    /** Whether the thread may read the data just after its routine. */
    public boolean mayReadAfter(GuestThread thread) {
        return false;
    }

    /** Whether it does, now that the routine has ended, and must find what was last written. */
    public boolean readsAfter(GuestThread thread) {
        return mayReadAfter(thread);
    }

    /** A thread has stored to the memory of a companion. */
    public void changedCompanion(GuestThread thread) {}

    /** Whether another call of the same round follows a routine. */
    public boolean isHeldAfter(int routine) {
        return false;
    }

    /** Whether a thread that is between calls may make no more. */
    public boolean mayRetire(GuestThread thread) {
        return thread.phase == GuestThread.Phase.OUTSIDE;
    }

    public void retired(GuestThread thread) {}

    /** Whether the threads that are in calls may stay there for ever. */
    public boolean mayStall() {
        return false;
    }

    /** If they may not, what they are owed, in words. */
    public Optional<String> debt() {
        return Optional.empty();
    }

    /** Whether a stall breaks only the promise that callers can share it. */
    public boolean isOnlyExclusive() {
        return false;
    }

    /** What it means that a thread's routine has returned, in words. */
    public String remark(GuestThread thread) {
        return "returns from " + test.routine(thread.routine).name();
    }

    final int threads() {
        return state.firstStackPointers.size();
    }

    final List<Long> withId(GuestThread thread) {
        return List.of(test.memory(), (long) thread.id);
    }

    /** Whether every thread that has not ended is in one routine. */
    final boolean areAllIn(int routine) {
        return state.threads.stream()
                .allMatch(thread -> thread.phase == GuestThread.Phase.ENDED || isIn(thread, routine));
    }

    static boolean isIn(GuestThread thread, int routine) {
        return thread.phase == GuestThread.Phase.CALLING && thread.routine == routine;
    }
}
