package lockstep.shadow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one thread has to do with the library's primitives.
 *
 * @param held the locks that it holds, in order of address, and as often as it has taken each. It goes on holding the
 *     mutex that it waits with.
 * @param call the outermost that it is in
 */
public record LockUse(List<Hold> held, @Nullable LibraryCall call) {
    public static final LockUse NONE = new LockUse(List.of(), null);

    /** A lock that is held, perhaps only for reading. */
    public record Hold(long lock, boolean isShared) {}

    public Optional<Hold> holdOf(long lock) {
        for (Hold hold : held) {
            if (hold.lock() == lock) {
                return Optional.of(hold);
            }
        }
        return Optional.empty();
    }

    /** A lock in a range of addresses that it holds or is taking, or negated if it waits with it; or else 0. */
    public long lockWithin(long from, long to) {
        if (call != null && call.mutex() >= from && call.mutex() < to) {
            return -call.mutex();
        }
        for (Hold hold : held) {
            if (hold.lock() >= from && hold.lock() < to) {
                return hold.lock();
            }
        }
        return call != null && call.verb().locks() && call.object() >= from && call.object() < to ? call.object() : 0;
    }

    public LockUse in(@Nullable LibraryCall other) {
        return new LockUse(held, other);
    }

    public LockUse with(Hold hold) {
        List<Hold> more = new ArrayList<>(held);
        int index = 0;
        while (index < held.size() && held.get(index).lock() < hold.lock()) {
            index++;
        }
        more.add(index, hold);
        return new LockUse(more, call);
    }

    public LockUse without(long lock) {
        List<Hold> fewer = new ArrayList<>(held);
        holdOf(lock).ifPresent(fewer::remove);
        return new LockUse(fewer, call);
    }
}
