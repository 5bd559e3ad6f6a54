package lockstep.check.space;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import lockstep.check.scenario.Limits;
import lockstep.check.state.Reductions;
import lockstep.kernel.Console;
import lockstep.kernel.Inspectable;

/**
 * How to search.
 *
 * @param shownRegisters those that {@code values} reads
 * @param values what to note of a program that has ended
 * @param mostOutcomes with more than so many outputs, the list of outcomes may be left incomplete
 */
public record Settings(
        Limits limits,
        Reductions.Level reductions,
        Progress demands,
        long seed,
        Console input,
        BitSet shownRegisters,
        Function<Inspectable, List<List<Long>>> values,
        int mostOutcomes,
        Monitor monitor) {
    /** Which failures to get anywhere are violations. */
    public enum Progress {
        NONE,
        NO_DEADLOCK,
        NO_DEADLOCK_OR_LIVELOCK,
        /** The program may go round for ever, but then each of its threads must. */
        NO_STUCK_THREAD
    }

    /** The same, for a search that only looks for what goes wrong at once, and has so much work to do that in. */
    public Settings glancing(long work) {
        return new Settings(
                new Limits(limits.states(), limits.bytes(), work),
                reductions,
                Progress.NONE,
                seed,
                input,
                shownRegisters,
                state -> List.of(),
                1,
                monitor);
    }

    public Settings with(Limits others) {
        return new Settings(others, reductions, demands, seed, input, shownRegisters, values, mostOutcomes, monitor);
    }

    public boolean demandsProgress() {
        return demands != Progress.NONE;
    }
}
