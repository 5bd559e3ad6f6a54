package lockstep.check.search;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import lockstep.check.scenario.Limits;
import lockstep.kernel.Console;
import lockstep.kernel.Inspectable;

/**
 * How to search.
 *
 * @param reduces false only to test the reductions
 * @param demandsProgress whether deadlock and livelock are violations
 * @param shownRegisters those that {@code values} reads
 * @param values what to note of a program that has ended
 * @param mostOutcomes with more than so many outputs, the list of outcomes may be left incomplete
 * @param progress hears the number of states now and then
 */
public record Settings(
        Limits limits,
        boolean reduces,
        boolean demandsProgress,
        long seed,
        Console input,
        BitSet shownRegisters,
        Function<Inspectable, List<List<Long>>> values,
        int mostOutcomes,
        IntConsumer progress) {}
