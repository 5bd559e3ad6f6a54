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
import lockstep.sanitize.SanitizerOptions;
import org.junit.jupiter.api.Test;

/**
 * On small random programs: a run does nothing that the search misses, the reductions change nothing, and every
 * counterexample replays. The properties {@code lockstep.programs} and {@code lockstep.firstSeed} say which to try.
 */
class CrossExaminationTest {
    private static final int PROGRAMS = Integer.getInteger("lockstep.programs", 400);
    private static final int FIRST_SEED = Integer.getInteger("lockstep.firstSeed", 0);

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
        long inPart =
                results.stream().filter(CrossExamination.Result::wasCompared).count();
        int runs =
                results.stream().mapToInt(CrossExamination.Result::runsCompared).sum();
        System.out.printf(
                "%d programs: %s; %d decided with no reductions too, and %d with at most the local ones; %d"
                        + " timed runs compared%n",
                results.size(), verdicts, inFull, inPart, runs);

        assertThat(failures.keySet())
                .as(() -> "the seeds that fail; the first is\n"
                        + failures.firstEntry().getValue())
                .isEmpty();
        assertThat(verdicts)
                .containsKeys(
                        "verified",
                        "assertion",
                        "deadlock",
                        "mutual-exclusion",
                        "data-race",
                        "contract",
                        "memory",
                        "misuse",
                        "uninitialised");
        // A program that calls no library is small enough to be decided with no reductions.
        List<CrossExamination.Result> plain =
                results.stream().filter(result -> !result.usesContracts()).toList();
        assertThat(plain.stream()
                        .filter(CrossExamination.Result::wasComparedInFull)
                        .count())
                .isGreaterThan(plain.size() * 85L / 100);
        assertThat(inFull).isGreaterThan(plain.size());
        assertThat(inPart).isGreaterThan(PROGRAMS * 97L / 100);
        assertThat(runs).isGreaterThan(PROGRAMS * 4);
    }

    private static Optional<CrossExamination.Result> examine(int seed, Map<Integer, String> failures) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Specimen specimen = switch (seed % 20) {
            case 0, 10 -> RandomLocks.next(random);
            case 5 -> RandomPrimitives.next(random);
            case 1, 4, 8, 12, 16 -> RandomClients.next(random);
            case 9, 19 -> RandomPointers.next(random);
            default -> RandomPrograms.next(random);
        };
        // A sanitizer stops at the first stray access, so what follows one is tried without it too.
        SanitizerOptions sanitizer = switch (random.nextInt(seed % 10 == 9 ? 5 : 10)) {
            case 0 -> SanitizerOptions.ignoring(List.of(SanitizerOptions.kinds().get(random.nextInt(3))));
            case 1, 2, 3, 4 -> SanitizerOptions.ALL;
            default -> SanitizerOptions.NONE;
        };
        try {
            return Optional.of(new CrossExamination(specimen, sanitizer, random).run());
        } catch (AssertionError | RuntimeException e) {
            failures.put(seed, specimen + "\nlooking for " + sanitizer.looksFor() + "\n" + e);
            return Optional.empty();
        }
    }
}
