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
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.memory.MemoryModel;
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
        List<CrossExamination.Result> results = examineAll(PROGRAMS, CrossExaminationTest::anySpecimen);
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

    @Test
    void soTheyDoWhereMappingsChange() {
        assertThat(examineAll(
                        PROGRAMS / 16,
                        (seed, random) -> RandomMappings.next(random).under(MemoryModel.values()[seed % 3])))
                .extracting(CrossExamination.Result::verdict)
                .contains("verified", "fault");
    }

    /** A third of these are the programs above, of which half are x86 and so must keep their order. */
    @Test
    void soTheyDoUnderRvwmoWhichAllowsAllThatTsoDoes() {
        List<CrossExamination.Result> results = examineAll(
                PROGRAMS / 4,
                (seed, random) ->
                        seed % 3 == 0 ? anySpecimen(seed, random).under(MemoryModel.RVWMO) : RandomOrders.next(random));
        long inFull = results.stream()
                .filter(CrossExamination.Result::wasComparedInFull)
                .count();
        long inPart =
                results.stream().filter(CrossExamination.Result::wasCompared).count();
        long weaker =
                results.stream().filter(CrossExamination.Result::exceedsTso).count();
        System.out.printf(
                "%d programs under rvwmo: %d do more than under tso; %d decided with no reductions too, and %d with"
                        + " at most the local ones%n",
                results.size(), weaker, inFull, inPart);

        assertThat(weaker).isGreaterThan(results.size() / 10);
        assertThat(inFull).isGreaterThan(results.size() * 60L / 100);
        assertThat(inPart).isGreaterThan(results.size() * 95L / 100);
    }

    @Test
    void soTheyDoOnBareMachines() {
        List<CrossExamination.Result> results = examineAll(
                PROGRAMS / 8, (seed, random) -> new RandomKernels(random).next(MemoryModel.values()[seed % 3]));
        long inFull = results.stream()
                .filter(CrossExamination.Result::wasComparedInFull)
                .count();
        long inPart =
                results.stream().filter(CrossExamination.Result::wasCompared).count();
        int runs =
                results.stream().mapToInt(CrossExamination.Result::runsCompared).sum();
        System.out.printf(
                "%d bare programs: %d decided with no reductions too, and %d with at most the local ones; %d timed"
                        + " runs compared%n",
                results.size(), inFull, inPart, runs);

        assertThat(results).extracting(CrossExamination.Result::verdict).contains("verified", "deadlock");
        assertThat(inFull).isGreaterThan(results.size() * 70L / 100);
        assertThat(runs).isGreaterThan(results.size() * 10);
    }

    @Test
    void soTheyDoWherePrioritiesCount() {
        assertThat(examineAll(PROGRAMS / 10, (seed, random) -> RandomPriorities.next(random)))
                .extracting(CrossExamination.Result::verdict)
                .contains("verified", "priority-inversion");
    }

    private static List<CrossExamination.Result> examineAll(int count, BiFunction<Integer, Random, Specimen> writer) {
        NavigableMap<Integer, String> failures = new ConcurrentSkipListMap<>();
        List<CrossExamination.Result> results = IntStream.range(FIRST_SEED, FIRST_SEED + count)
                .parallel()
                .mapToObj(seed -> examine(seed, writer, failures))
                .flatMap(Optional::stream)
                .toList();
        assertThat(failures.keySet())
                .as(() -> "the seeds that fail; the first are\n"
                        + failures.values().stream().limit(3).collect(Collectors.joining("\n\n")))
                .isEmpty();
        return results;
    }

    private static Specimen anySpecimen(int seed, Random random) {
        return switch (seed % 20) {
            case 0, 10 -> RandomLocks.next(random);
            case 5 -> RandomPrimitives.next(random);
            case 1, 4, 8, 12, 16 -> RandomClients.next(random);
            case 9, 19 -> RandomPointers.next(random);
            default -> RandomPrograms.next(random);
        };
    }

    private static Optional<CrossExamination.Result> examine(
            int seed, BiFunction<Integer, Random, Specimen> writer, Map<Integer, String> failures) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Specimen specimen = writer.apply(seed, random);
        // A sanitizer stops at the first stray access, so what follows one is tried without it too.
        SanitizerOptions sanitizer = switch (random.nextInt(seed % 10 == 9 ? 5 : 10)) {
            case 0 -> SanitizerOptions.ignoring(List.of(SanitizerOptions.kinds().get(random.nextInt(3))));
            case 1, 2, 3, 4 -> SanitizerOptions.ALL;
            default -> SanitizerOptions.NONE;
        };
        try {
            return Optional.of(
                    new CrossExamination(specimen, specimen.isBare() ? SanitizerOptions.NONE : sanitizer, random)
                            .run());
        } catch (AssertionError | RuntimeException e) {
            failures.put(seed, specimen + "\nlooking for " + sanitizer.looksFor() + "\n" + e);
            return Optional.empty();
        }
    }
}
