package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.check.scenario.Limits;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that never end, or never come back to a state, still get a verdict, and it says why. */
class EndlessTest extends Verdicts {
    @ParameterizedTest
    @ValueSource(strings = {"", "--threads 2"})
    void endlessRecursionOverflowsTheStack(String options) {
        Outcome outcome = command("check", "main: subq $56, %rsp; call main", options, "");

        assertThat(outcome.out()).startsWith("violation (fault)").contains("stack overflow");
        assertThat(outcome.out().lines()).hasSizeLessThan(20);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            1: incq %r12; cmpq $-1, %r12; jne 1b       | p.s:6, and each time %r12 grows
            1: addi s2, s2, 1; bnez s2, 1b             | p.s:6, and each time s2 grows
            1: movl $8, %edi; call malloc; jmp 1b      | the heap grows
            1: incl x; call 1b                         | its stack grows
            """)
    void theLoopAndWhatGrowsAreNamed(String loop, String reason) {
        Outcome outcome = command("check", DATA + "main: nop\n" + loop, "--threads 2 --max-states 20000", "");

        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.out()).contains("the loop at " + folder.resolve("p.s") + ":6", reason);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            1: incl x; jmp 1b                | x grows
            1: subl $3, y; cmpl $0, x; je 1b | y falls
            """)
    void aLoopThatOnlyCountsIsADeadlockAndItsCountIsNamed(String loop, String change) {
        String source = DATA + "main: nop\n" + loop;

        assertThat(verdictOf(source, "--threads 2")).isEqualTo("deadlock");
        assertThat(command("check", source, "--threads 2", "").prose())
                .contains("p.s:6 for ever, and each time " + change);
    }

    @Test
    void aLoopThatOnlyPrintsIsALivelock() {
        String source = "main: nop\n1: movl $10, %edi; call putchar; jmp 1b";

        assertThat(verdictOf(source, "--threads 2")).isEqualTo("livelock");
        assertThat(command("check", source, "", "").prose())
                .contains("p.s:2 can go round for ever, and only its output grows");
    }

    @Test
    void aLoopThatCanNeverEndIsGivenUpEarly() {
        Outcome outcome = check("my_acquire: incq (%rdi); jmp my_acquire\nmy_release: ret", "--lock my --races");

        assertThat(kindOf(outcome)).isEqualTo("inconclusive");
        assertThat(outcome.json().get("states").asInt()).isLessThan(Limits.STANDARD_STATES / 5);
    }

    @Test
    void aLongLoopThatEndsIsNot() {
        assertThat(verdictOf(DATA + "main: movl $1500000, %ecx; 1: incl x; loop 1b", "--max-states 200000"))
                .isEqualTo("verified");
    }

    @Test
    void theLimitOnStatesBoundsTheWorkOfOneSystemCall() {
        String source =
                ".lcomm big, 200 << 20\nmain: movl $2, %edi; movl $big, %esi; movl $200 << 20, %edx; call write";

        assertThat(command("check", source, "--max-states 1000", "").out())
                .startsWith("inconclusive: the search has run as many instructions");
    }
}
