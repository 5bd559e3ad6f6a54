package lockstep.check.scenario;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names of a lock's routines.
 *
 * @param init the routine is optional, unless it was named outright
 */
public record LockNames(String acquire, String release, Optional<String> init) {
    private static final String ACQUIRE = "_acquire";

    /** Reads {@code NAME}, which stands for NAME_acquire and so on, or {@code ACQUIRE,RELEASE[,INIT]}. */
    public static LockNames of(String lock) {
        List<String> parts = List.of(lock.split(",", -1));
        return parts.size() == 1
                ? new LockNames(lock + ACQUIRE, lock + "_release", Optional.of(lock + "_init"))
                : new LockNames(
                        parts.get(0), parts.get(1), parts.stream().skip(2).findFirst());
    }

    /** The NAME of the lock that a routine would take, if it is called NAME_acquire. */
    public static Optional<String> lockTakenBy(String routine) {
        return routine.endsWith(ACQUIRE)
                ? Optional.of(routine.substring(0, routine.length() - ACQUIRE.length()))
                : Optional.empty();
    }

    public List<String> all() {
        return Stream.concat(init.stream(), Stream.of(acquire, release)).toList();
    }
}
