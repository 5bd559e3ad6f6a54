package lockstep.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** One system call that sleeps on a word of memory, or wakes those that do. */
record Futexes(Threads threads, Request request) {
    private static final int WAIT = 0;
    private static final int WAKE = 1;
    private static final int PRIVATE = 128;

    /** Linux's own call. */
    long operate() {
        int operation = request.intArgument(1) & ~PRIVATE;
        if (operation == WAKE) {
            return isAligned("wake-up") ? wake(Math.max(1, request.intArgument(2))) : Errno.INVALID;
        }
        if (operation != WAIT) {
            request.host.warn(
                    "futex has only the operations 0 (wait) and 1 (wake), not " + operation + "; it fails with ENOSYS");
            return Errno.NO_SUCH_CALL;
        }
        long timeout = request.argument(3);
        OptionalLong deadline = timeout == 0 ? OptionalLong.of(Host.NEVER) : Clocks.deadline(request, timeout);
        return deadline.isEmpty() ? Errno.INVALID : await(request.intArgument(2), 0, deadline.getAsLong(), 0);
    }

    /** Takes the futex, the value that it should have, and where the id of its owner is kept. */
    long waitFor() {
        return await(request.intArgument(1), request.argument(2), Host.NEVER, 0);
    }

    /** The same, with a {@code timespec} that says until when, and an alert. Either may be null. */
    long waitUntil() {
        long time = request.argument(3);
        OptionalLong deadline = time == 0 ? OptionalLong.of(Host.NEVER) : Clocks.moment(request, time);
        return deadline.isEmpty()
                ? Errno.INVALID
                : await(request.intArgument(1), request.argument(2), deadline.getAsLong(), request.argument(4));
    }

    /** Takes what {@code clock_nanosleep} does, and then an alert. */
    long sleepUnlessAlerted() {
        long alert = request.argument(3);
        return isSet(alert) ? Errno.CANCELLED : Clocks.sleep(request, threads, alert);
    }

    private long await(int expected, long ownerAddress, long deadline, long alert) {
        long address = request.argument(0);
        if (!isAligned("wait")) {
            return Errno.INVALID;
        }
        request.require(address, Integer.BYTES, false);
        if ((int) request.memory.read(address, Integer.BYTES) != expected) {
            return Errno.TRY_AGAIN;
        }
        return isSet(alert)
                ? Errno.CANCELLED
                : threads.await(
                        request, new Wait.Futex(address, ownerAddress, deadline != Host.NEVER, alert), deadline);
    }

    private long wake(int most) {
        long address = request.argument(0);
        Host.Waits waits = request.waits();
        List<Integer> waiters = new ArrayList<>();
        for (ThreadState thread : threads.all()) {
            Wait wait = thread.waitsFor();
            if ((wait instanceof Wait.Futex futex && futex.address() == address) || isAlertOf(wait, address)) {
                waiters.add(thread.id());
            }
        }
        int count = Math.min(most, waiters.size());
        boolean wakesAll = count == waiters.size();
        for (int i = 0; i < count; i++) {
            Integer chosen = wakesAll ? waiters.get(0) : waits.chooseWaiter(waiters);
            waiters.remove(chosen);
            threads.wake(chosen, isAlertOf(threads.get(chosen).waitsFor(), address) ? Errno.CANCELLED : 0, waits);
        }
        return count;
    }

    private static boolean isAlertOf(Wait wait, long address) {
        long alert =
                wait instanceof Wait.Futex futex ? futex.alert() : wait instanceof Wait.Sleep sleep ? sleep.alert() : 0;
        return address != 0 && alert == address;
    }

    private boolean isSet(long alert) {
        return alert != 0 && request.memory.read(alert, Integer.BYTES) != 0;
    }

    private boolean isAligned(String use) {
        boolean isAligned = request.argument(0) % Integer.BYTES == 0;
        if (!isAligned) {
            request.host.warn("a futex must be aligned to 4 bytes; this " + use + " fails with EINVAL");
        }
        return isAligned;
    }
}
