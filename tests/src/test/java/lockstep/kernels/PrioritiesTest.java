package lockstep.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;

/** What {@code check --priorities} says. */
class PrioritiesTest extends Verdicts {
    private static final Path INVERSION = Lockstep.ROOT.resolve("asm-programs/scheduling/inversion.s");

    @Test
    void aThreadThatIsLessUrgentRunsOnlyOnASpareCore() {
        String source = DATA + """
main: pushq %rdi; movl %edi, %esi; xorl %edi, %edi; call set_priority; popq %rdi; testl %edi, %edi; jz 1f
movl $1, x; movl $0, x; xorl %eax, %eax; ret
1: assert_eq $0, x; xorl %eax, %eax; ret
""";

        assertThat(verdictOf(source, "--threads 2 --cores 1")).isEqualTo("assertion");
        assertThat(verdictOf(source, "--threads 2 --priorities")).isEqualTo("verified");
        assertThat(verdictOf(source, "--threads 2 --priorities --cores 2")).isEqualTo("assertion");
    }

    @Test
    void inversionHasACounterexampleThatReplays() {
        Outcome checked = Lockstep.command("check", INVERSION, "--threads 3 --priorities -D WORK=1 --json -");
        String schedule = checked.json().get("violation").get("schedule").asText();

        assertThat(kindOf(checked)).isEqualTo("priority-inversion");
        assertThat(Lockstep.run(INVERSION, "-D WORK=1 --schedule " + schedule).err())
                .contains("violation (priority-inversion)");
    }
}
