package lockstep.kernel;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import lockstep.isa.NamedRegister;

/**
 * How a program is started.
 *
 * @param threads if present, so many threads start at the entry, each with its number and their count as arguments
 * @param arguments otherwise one thread starts, with these as {@code argv}
 * @param registers values to start with: for each thread, or once for all, or none
 */
public record Launch(OptionalInt threads, List<String> arguments, List<Map<NamedRegister, Long>> registers) {
    /** What a program finds as its name in {@code argv}. */
    public static final String PROGRAM_NAME = "program";

    public static Launch ofThreads(int count) {
        return new Launch(OptionalInt.of(count), List.of(), List.of());
    }
}
