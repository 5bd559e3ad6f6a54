package lockstep.cross;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.sanitize.SanitizerOptions;
import org.junit.jupiter.api.Test;

/**
 * No search without reductions can finish a lock that counts its spins. So each is held against its twin that does not
 * count, and against a third in which a count too large to reach decides something.
 */
class CountingTwinsTest {
    private static final int LOCKS = Integer.getInteger("lockstep.programs", 400) / 10;
    private static final int FIRST_SEED = Integer.getInteger("lockstep.firstSeed", 0);

    /** Each leaves the count in the word at 128(%rdi). */
    private static final List<String> COUNTS = List.of(
            "incl 128(%rdi)",
            "lock addl $3, 128(%rdi)",
            "incl 132(%rdi); incl 128(%rdi)",
            "movl 128(%rdi), %edx; leal 1(%rdx), %edx; movl %edx, 128(%rdi)",
            "decq 128(%rdi); movl 128(%rdi), %edx; movl %edx, -24(%rsp)");

    private static final String DECISION = "cmpl $0x40000000, 128(%rdi); jne 9f; ud2; 9:";

    @Test
    void aCountChangesNoVerdictUnlessItDecides() {
        List<String> verdicts = IntStream.range(FIRST_SEED, FIRST_SEED + LOCKS)
                .parallel()
                .mapToObj(CountingTwinsTest::examine)
                .toList();

        assertThat(verdicts).contains("verified", "violation");
    }

    private static String examine(int seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        // The counts are written for 64-bit code.
        Specimen plain = Stream.generate(() -> RandomLocks.next(random))
                .filter(lock -> !lock.source().contains("%esp"))
                .findFirst()
                .orElseThrow();
        Specimen counting = plain.replacing("1: ", "1: " + COUNTS.get(random.nextInt(COUNTS.size())) + "; ");
        String verdict = new CrossExamination(plain, SanitizerOptions.NONE, random).verdict();

        assertThat(new CrossExamination(counting, SanitizerOptions.NONE, random).verdict())
                .as("seed %d: %s", seed, counting)
                .isEqualTo(verdict);
        if (verdict.equals("verified") && plain.cores() != 1) {
            Specimen deciding = counting.replacing("my_release:", "my_release: " + DECISION);
            assertThat(new CrossExamination(deciding, SanitizerOptions.NONE, random).isVerifiedInBrief())
                    .as("seed %d: %s", seed, deciding)
                    .isFalse();
        }
        return verdict;
    }
}
