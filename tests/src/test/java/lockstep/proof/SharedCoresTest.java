package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With fewer cores than threads, a core changes hands in a search just when it can in a run. */
class SharedCoresTest extends Verdicts {
    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            call sched_yield                           | mutual-exclusion
            movl $1, %edi; call usleep                 | mutual-exclusion
            movl $24, %eax; syscall                    | mutual-exclusion
            movl $x, %edi; movl $1, %esi; call futex_wait | verified
            call getpid                                | verified
            """)
    void aYieldOrASleepGivesTheCoreAwayWithInterruptsOff(String call, String verdict) {
        String source = DATA + "main: cli; critical_enter; " + call + "; critical_exit; sti; xorl %eax, %eax; ret";

        assertThat(verdictOf(source, "--threads 2 --cores 1")).isEqualTo(verdict);
        assertThat(run(source, "--threads 2 --cores 1").status()).isEqualTo(verdict.equals("verified") ? 0 : 134);
    }

    @Test
    void aThreadThatIsWokenWithInterruptsOffStillWaitsForACore() {
        String source = DATA + """
                main:   testl %edi, %edi; jz 1f
                        movl $1, x; movl $x, %edi; movl $1, %esi; call futex_wake
                        assert_eq $1, x; movl $1, y; ret
                1:      cli; movl $x, %edi; xorl %esi, %esi; call futex_wait
                        testl %eax, %eax; jnz 2f
                        assert_eq $0, y
                2:      sti; ret
                """;

        assertThat(verdictOf(source, "--threads 2 --cores 1")).isEqualTo("assertion");
    }

    @Test
    void aLockMayYieldWhileItWaitsWithInterruptsOff() {
        String source = """
                my_acquire: cli
                1:  btsl $0, (%rdi); jnc 2f
                    pushq %rdi; call sched_yield; popq %rdi; jmp 1b
                2:  sti; ret
                my_release: movl $0, (%rdi); ret
                """;

        assertThat(verdictOf(source, "--lock my --cores 1 --threads 3")).isEqualTo("verified");
        assertThat(verdictOf(source, "--lock my --cores 2")).isEqualTo("mutual-exclusion");
    }

    @Test
    void aThreadCanBePreemptedJustBeforeItTurnsInterruptsOff() {
        String source = DATA
                + "main: li t1, 1; sw t1, x, t0; csrci mstatus, 8; lw t2, x; assert t2; sw zero, x, t0; csrsi"
                + " mstatus, 8";

        assertThat(verdictOf(source, "--threads 2 --cores 1")).isEqualTo("assertion");
    }

    @ParameterizedTest
    @CsvSource({"csrci, 3, 2, verified", "csrci, 3, 1, verified", "csrsi, 3, 2, assertion", "csrsi, 2, 2, verified"})
    void dataOfACoreIsSafeOnlyWhileItsThreadCannotBeMoved(String masking, int threads, int cores, String verdict) {
        String source = DATA + "main: " + masking + """
                 mstatus, 8
                csrr a0, mhartid; slli a0, a0, 2; la a1, x; add a0, a0, a1
                lw a2, (a0); assert_eq a2, 0
                sw a1, (a0); sw zero, (a0)
                csrsi mstatus, 8
                """;

        assertThat(verdictOf(source, "--threads " + threads + " --cores " + cores))
                .isEqualTo(verdict);
    }

    @Test
    void controlRegistersReadAsInARun() {
        String source = "main: csrr a0, mstatus; srli a0, a0, 8; ret";

        assertThat(check(source, "").json().findValuesAsText("status"))
                .containsExactly(String.valueOf(run(source).status()));
    }
}
