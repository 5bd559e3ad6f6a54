package lockstep.models;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;

/**
 * What {@code check} goes on to say of a program that verifies: whether it would under rvwmo, and what its fences do.
 */
class AdviceTest extends Verdicts {
    private static final Path MESSAGE = Lockstep.example("ordering/message_passing.s");
    private static final Path LOCKS = Lockstep.ROOT.resolve("tests/src/test/proofs/riscv");

    private static Outcome check(Path file, String options) {
        return Lockstep.command("check", file, options);
    }

    private static String holdsUnderRvwmo(Path file, String options) {
        return check(file, options + " --json -")
                .json()
                .get("holds_under_rvwmo")
                .toString();
    }

    private List<String> review(String source, String options) {
        List<String> findings = new ArrayList<>();
        for (JsonNode finding : check(source, options + " --fences").json().get("fences")) {
            findings.add(finding.get("instruction").asText() + ": "
                    + finding.get("need").asText() + " " + finding.get("weaker"));
        }
        return findings;
    }

    @Test
    void aFailureUnderRvwmoChangesNoVerdictAndComesWithTheCommandThatShowsIt() {
        Outcome outcome = check(MESSAGE, "--threads 2 -D RELEASE=1 --model tso");
        String command = outcome.out().replaceAll("(?s).*it fails \\(assertion\\).*\n  lockstep (.*)\n", "$1");

        assertThat(outcome.status()).isZero();
        assertThat(Lockstep.command(Lockstep.words(command), new byte[0]).out()).contains("'fence r, r'");
        assertThat(holdsUnderRvwmo(MESSAGE, "--threads 2")).isEqualTo("false");
    }

    @Test
    void itMayHoldOrBeLeftUndecided() {
        String mended = "--threads 2 -D RELEASE=1 -D ACQUIRE=1";
        String large = "--lock my --threads 3 --max-states 30000";

        assertThat(check(MESSAGE, mended).out()).contains("it holds too");
        assertThat(holdsUnderRvwmo(MESSAGE, mended)).isEqualTo("true");
        assertThat(check(LOCKS.resolve("mcs.s"), large).out())
                .startsWith("verified")
                .contains("it was not decided");
        assertThat(holdsUnderRvwmo(LOCKS.resolve("mcs.s"), large)).isEqualTo("null");
    }

    @Test
    void anOutcomeThatOnlyRvwmoHasIsNotPassedOver() {
        String source = read(MESSAGE).replace("assert_eq t0, 42", "sw t0, 0(a2)");

        assertThat(command("check", source, "--threads 2 --show flag", "").out())
                .contains("it has more outcomes");
        assertThat(review(source, "--threads 2 --show flag --model rvwmo -D RELEASE=1 -D ACQUIRE=1"))
                .containsExactly("fence w, w: needed []", "fence r, r: needed []");
    }

    @Test
    void nothingIsSaidIfNoRiscVCodeRan() {
        Path unused = write("unused.s", ".globl idle\nidle: amoswap.w a0, a0, (a0); ret\n");

        assertThat(command("check", "main: xorl %eax, %eax; ret", unused + " --threads 2", "")
                        .out())
                .startsWith("verified")
                .doesNotContain("rvwmo", "RISC-V");
    }

    @Test
    void aReviewNamesTheWeakestThatWillDo() {
        String heavy = read(LOCKS.resolve("swap.s"))
                .replace(".aq", ".aqrl")
                .replace("amoswap.w.rl zero, zero, (a0)", "fence; sw zero, 0(a0); fence.tso");

        assertThat(review(heavy, "--lock my --model rvwmo"))
                .containsExactly(
                        "amoswap.w.aqrl t0, t1, (a0): weakenable [\".aq\"]",
                        "fence: weakenable [\"fence rw, w\"]",
                        "fence.tso: droppable []");
    }

    @Test
    void underTsoOnlyAStoreBeforeALoadNeedsAFence() {
        String peterson = read(Lockstep.example("ordering/peterson_riscv.s")).replace("w, r ", "rw, rw ");

        assertThat(review(peterson, "--lock peterson -D FENCES=2"))
                .containsExactly("fence w, w: droppable []", "fence rw, rw: weakenable [\"fence w, r\"]");
        assertThat(command("check", peterson, "--lock peterson --fences", "").out())
                .contains("RISC-V hardware may need what tso does not");
        assertThat(review("", "--lock peterson")).containsExactly("mfence: needed []");
    }

    @Test
    void aFenceInAMacroIsJudgedForAllItsUsesAtOnce() {
        String source =
                ".macro release\nfence w, w\n.endm\n" + read(MESSAGE).replace("fence   w, w", "release; release");

        assertThat(review(source, "--threads 2 --model rvwmo -D RELEASE=1 -D ACQUIRE=1"))
                .containsExactly("fence w, w: needed []", "fence r, r: needed []");
    }

    @Test
    void aCheckThatIsCutShortFreesNoFence() {
        String source = read(MESSAGE).replace("assert_eq t0, 42", "nop");
        String options = "--threads 2 --model rvwmo -D RELEASE=1 -D ACQUIRE=1";
        int states = check(source, options).json().get("states").asInt();

        assertThat(review(source, options)).allMatch(finding -> finding.contains("droppable"));
        assertThat(review(source, options + " --max-states " + states))
                .hasSize(2)
                .allMatch(finding -> finding.contains("undecided"));
    }
}
