package lockstep.kernel;

import java.util.List;
import java.util.OptionalInt;

/**
 * How a program is started.
 *
 * @param threads if present, so many threads start at the entry, each with its number and their count as arguments
 * @param arguments otherwise one thread starts, with these as {@code argv}
 */
public record Launch(OptionalInt threads, List<String> arguments) {
    /** One thread, with no arguments but a name. */
    public static final Launch PLAIN = new Launch(OptionalInt.empty(), List.of("program"));

    public static Launch ofThreads(int count) {
        return new Launch(OptionalInt.of(count), PLAIN.arguments());
    }
}
