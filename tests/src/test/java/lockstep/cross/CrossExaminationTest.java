package lockstep.cross;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * On small random programs: a run does nothing that the search misses, the reductions change nothing, and every
 * counterexample replays. The properties {@code lockstep.programs} and {@code lockstep.firstSeed} say which to try.
 */
class CrossExaminationTest {
    private static final int PROGRAMS = Integer.getInteger("lockstep.programs", 400);
    private static final int FIRST_SEED = Integer.getInteger("lockstep.firstSeed", 0);
    private static final int ONE_LOCK_IN = 10;

    @Test
    void runsSearchesAndReplaysAgree() {
        NavigableMap<Integer, String> failures = new ConcurrentSkipListMap<>();
        List<CrossExamination.Result> results = IntStream.range(FIRST_SEED, FIRST_SEED + PROGRAMS)
                .parallel()
                .mapToObj(seed -> examine(seed, failures))
                .flatMap(Optional::stream)
                .toList();
        Map<String, Long> verdicts = results.stream()
                .collect(Collectors.groupingBy(CrossExamination.Result::verdict, TreeMap::new, Collectors.counting()));
        long inFull = results.stream()
                .filter(CrossExamination.Result::wasComparedInFull)
                .count();
        int runs =
                results.stream().mapToInt(CrossExamination.Result::runsCompared).sum();
        System.out.printf(
                "%d programs: %s; %d decided with no reductions too; %d timed runs compared%n",
                results.size(), verdicts, inFull, runs);

        assertThat(failures.keySet())
                .as(() -> "the seeds that fail; the first is\n"
                        + failures.firstEntry().getValue())
                .isEmpty();
        assertThat(verdicts).containsKeys("verified", "assertion", "deadlock", "mutual-exclusion", "data-race");
        assertThat(inFull).isGreaterThan(PROGRAMS * 85L / 100);
        assertThat(runs).isGreaterThan(PROGRAMS * 4);
    }

    private static Optional<CrossExamination.Result> examine(int seed, Map<Integer, String> failures) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Specimen specimen = seed % ONE_LOCK_IN == 0 ? RandomLocks.next(random) : RandomPrograms.next(random);
        try {
            return Optional.of(new CrossExamination(specimen, random).run());
        } catch (AssertionError | RuntimeException e) {
            failures.put(seed, specimen + "\n" + e);
            return Optional.empty();
        }
    }
}
