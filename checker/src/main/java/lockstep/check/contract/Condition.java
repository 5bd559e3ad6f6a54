package lockstep.check.contract;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/**
 * A wait lets go of the mutex and returns holding it, no signal is lost, and a broadcast wakes all. A wait may return
 * early. In each round a thread takes the mutex, makes one call, and gives the mutex back.
 *
 * <p>A signal is owed to the threads that wait when it is sent, until one of them returns. Those that have waited
 * longer are owed all that later ones are, so a count for each thread says which: the latest so many.
 */
final class Condition extends Contract {
    private static final int WAIT = 0;
    private static final int SIGNAL = 1;
    private static final int BROADCAST = 2;
    private static final int LOCK = 3;
    private static final int UNLOCK = 4;

    /**
     * The holder of the mutex, plus 1; a bit for each thread that waits, and for each of those that still has the
     * mutex; and then how many signals each is owed.
     */
    private static final int HOLDER = 0;

    private static final int WAITERS = 1;
    private static final int KEEPERS = 2;
    private static final int OWED = 3;

    Condition(State state) {
        super(state);
    }

    @Override
    public OptionalLong start(int way) {
        return OptionalLong.empty();
    }

    @Override
    public List<Integer> choices(GuestThread thread) {
        if (thread.phase == GuestThread.Phase.OUTSIDE || thread.routine != LOCK) {
            return List.of(thread.phase == GuestThread.Phase.OUTSIDE ? LOCK : UNLOCK);
        }
        return test.routines().get(BROADCAST).isPresent() ? List.of(WAIT, SIGNAL, BROADCAST) : List.of(WAIT, SIGNAL);
    }

    @Override
    public List<Long> called(GuestThread thread) {
        if (thread.routine == WAIT || thread.routine == UNLOCK) {
            books.set(HOLDER, 0);
        }
        switch (thread.routine) {
            case WAIT -> {
                books.add(WAITERS, 1 << thread.id);
                books.add(KEEPERS, 1 << thread.id);
                return List.of(test.memory(), test.companion());
            }
            case SIGNAL, BROADCAST -> {
                int unwoken = Integer.bitCount(books.get(WAITERS)) - pending();
                waiters()
                        .forEach(waiter ->
                                books.add(OWED + waiter, thread.routine == SIGNAL ? Math.min(1, unwoken) : unwoken));
                return List.of(test.memory());
            }
            default -> {
                return List.of(test.companion());
            }
        }
    }

    @Override
    public GuestThread.DataUse useBefore(GuestThread thread) {
        return thread.routine == WAIT || thread.routine == UNLOCK
                ? GuestThread.DataUse.WRITE
                : GuestThread.DataUse.NONE;
    }

    @Override
    public boolean mayReadAfter(GuestThread thread) {
        return thread.routine == WAIT || thread.routine == LOCK;
    }

    @Override
    public void changedCompanion(GuestThread thread) {
        if (isIn(thread, WAIT)) {
            books.set(KEEPERS, books.get(KEEPERS) & ~(1 << thread.id));
        }
    }

    @Override
    public Optional<String> returned(GuestThread thread) {
        if (thread.routine == WAIT && (books.get(KEEPERS) >>> thread.id & 1) != 0) {
            return Optional.of("without having let go of the mutex, so that no other thread could have ended its wait");
        }
        if (thread.routine == WAIT) {
            settle(thread.id);
        }
        if (thread.routine != WAIT && thread.routine != LOCK) {
            return Optional.empty();
        }
        int holder = books.get(HOLDER) - 1;
        books.set(HOLDER, thread.id + 1);
        return Optional.of("while thread " + holder + " should hold the mutex; a wait must return holding it")
                .filter(any -> holder >= 0);
    }

    @Override
    public boolean isHeldAfter(int routine) {
        return routine != UNLOCK;
    }

    @Override
    public boolean mayStall() {
        return areAllIn(WAIT) && pending() == 0 && books.get(KEEPERS) == 0;
    }

    @Override
    public Optional<String> debt() {
        return Optional.of("a signal is lost, since a thread that waited for it still does")
                .filter(any -> areAllIn(WAIT) && pending() > 0);
    }

    /**
     * A waiter that returns takes the oldest signal that it is owed, which is the one that fewest others could take.
     */
    private void settle(int thread) {
        int taken = books.get(OWED + thread);
        books.add(WAITERS, -(1 << thread));
        books.set(OWED + thread, 0);
        waiters()
                .filter(waiter -> taken > 0 && books.get(OWED + waiter) >= taken)
                .forEach(waiter -> books.add(OWED + waiter, -1));
    }

    private int pending() {
        return waiters().map(waiter -> books.get(OWED + waiter)).max().orElse(0);
    }

    private IntStream waiters() {
        int waiters = books.get(WAITERS);
        return IntStream.range(0, threads()).filter(thread -> (waiters >>> thread & 1) != 0);
    }
}
