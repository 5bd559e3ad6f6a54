package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Races show, their repairs hold, and a seed fixes the run. */
class RacesTest extends Workspace {
    private static final int SEEDS = 12;

    private static LongStream counts(Path program, String options) {
        return LongStream.range(0, SEEDS)
                .map(seed -> Lockstep.run(program, options + " --show count --json - --seed " + seed)
                        .value("count"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--cores 2", "--cores 2 --model sc", "--cores 1 --quantum 20", "--cores 2 --functional"})
    void loadAddStoreLosesUpdatesAndASpinlockKeepsThem(String machine) {
        String options = machine + " --threads 2 -D ROUNDS=1000";

        assertThat(counts(Lockstep.example("races/counter.s"), options).min().orElseThrow())
                .isLessThan(2000);
        assertThat(counts(Lockstep.example("races/counter_locked.s"), options)).containsOnly(2000L);
    }

    @Test
    void theSpinlockHoldsWithManyMoreThreadsThanCores() {
        assertThat(counts(Lockstep.example("races/counter_locked.s"), "--threads 100 --cores 64 -D ROUNDS=3"))
                .containsOnly(300L);
    }

    @Test
    void anIncrementWithoutLockIsAtomicOnlyAgainstInterrupts() {
        Path program = write("p.s", ".data\ncount: .long 0\n.text\nmovl $1000, %ecx\n1: incl count\nloop 1b");

        assertThat(counts(program, "--threads 2 --cores 1 --quantum 3")).containsOnly(2000L);
        assertThat(counts(program, "--threads 2 --cores 2")).allMatch(count -> count < 2000);
        assertThat(counts(program, "--threads 2 --cores 2 --model sc")).allMatch(count -> count < 2000);
    }

    @Test
    void maskingInterruptsProtectsOneCoreButNotTwo() {
        Path program = write(
                "p.s",
                ".data\ncount: .long 0\n.text\nmovl $1000, %ecx\n1: cli\nmovl count, %eax\nincl"
                        + " %eax\nmovl %eax, count\nsti\nloop 1b");

        assertThat(counts(program, "--threads 2 --cores 1 --quantum 5")).containsOnly(2000L);
        assertThat(counts(program, "--threads 2 --cores 2")).allMatch(count -> count < 2000);
    }

    @Test
    void petersonNeedsItsFenceOnlyUnderTso() {
        Path peterson = Lockstep.example("locks/peterson.s");

        assertThat(counts(peterson, "--threads 2")).anyMatch(count -> count < 4000);
        assertThat(counts(peterson, "--threads 2 --model sc")).containsOnly(4000L);
        assertThat(counts(peterson, "--threads 2 -D FENCE=1")).containsOnly(4000L);
    }

    @Test
    void theSameSeedGivesTheSameBytesAndAnotherDoesNot() {
        String options = "--threads 3 --cores 2 --quantum 300 -D ROUNDS=40 --trace --stats --json - --seed ";
        Path program = Lockstep.example("races/counter_locked.s");
        Outcome first = Lockstep.run(program, options + 5);

        assertThat(Lockstep.run(program, options + 5))
                .usingRecursiveComparison()
                .isEqualTo(first);
        assertThat(Lockstep.run(program, options + 6).err()).isNotEqualTo(first.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"races/counter.s", "races/counter_locked.s", "locks/peterson.s"})
    void tracingDoesNotChangeTheRun(String example) {
        for (int seed = 0; seed < SEEDS; seed++) {
            String options = "--threads 2 --quantum 500 -D ROUNDS=60 --show count --json - --seed " + seed;

            assertThat(Lockstep.run(Lockstep.example(example), options + " --trace")
                            .out())
                    .isEqualTo(Lockstep.run(Lockstep.example(example), options).out());
        }
    }

    @Test
    void aTraceHasAColumnForEachThreadMarksInterruptsAndFoldsTheLibrary() {
        String trace = run(
                        ".data\nn: .long 7\n.text\nmain: incl n\ncall gettid\nxorl %eax, %eax\nret",
                        "--threads 2 --cores 1 --quantum 2 --trace --show n")
                .err();

        String headings = trace.lines()
                .filter(line -> line.contains("thread 0") && line.contains("thread 1"))
                .findFirst()
                .orElseThrow();
        assertThat(trace.lines().filter(line -> line.contains("incl n")).map(line -> line.indexOf("incl")))
                .containsExactlyInAnyOrder(headings.indexOf("thread 0"), headings.indexOf("thread 1"));
        assertThat(trace)
                .contains("-- interrupt --", "reads n = 7, writes n = 8", "call gettid")
                .doesNotContain("%fs");
    }
}
