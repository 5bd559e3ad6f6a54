package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lock's routines are called as a real caller may call them. */
class CallerTest extends Verdicts {
    private static final String TAKE = "1: lock btsl $0, (%rdi); jc 1b";
    private static final String GIVE = "movl $0, (%rdi)";

    private static String lock(String acquire, String release) {
        return "my_acquire: " + acquire.replace("TAKE", TAKE) + "; ret\nmy_release: " + release.replace("GIVE", GIVE)
                + "; ret\n";
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            TAKE | movl %r9d, (%rdi); orl %r9d, (%rdi); setnz (%rdi) | deadlock
            1: xchgl %ecx, (%rdi); testl %ecx, %ecx; jnz 1b | GIVE | mutual-exclusion
            lock xaddl %eax, (%rdi); 1: cmpl %eax, 4(%rdi); jne 1b | incl 4(%rdi) | deadlock
            movl %ebx, %eax; 1: xchgl %eax, (%rdi); testl %eax, %eax; jnz 1b | GIVE | mutual-exclusion
            TAKE; xorl %ecx, %ecx | movl %ecx, (%rdi) | deadlock
            jnc 2f; TAKE; 2: | GIVE | mutual-exclusion
            jc 2f; TAKE; 2: | GIVE | mutual-exclusion
            incl %edx; jnc 2f; TAKE; 2: | GIVE | mutual-exclusion
            TAKE; movl $0, -8(%rsp) | movl -8(%rsp), %eax; movl %eax, (%rdi) | deadlock
            cmpl $0, -8(%rsp); je 2f; TAKE; 2: | GIVE | mutual-exclusion
            1: movb $1, %al; xchgb %al, (%rdi); testb %al, %al; jnz 1b | GIVE | verified
            pushq %rcx; pushq %rbx; TAKE; popq %rbx; popq %rcx | GIVE | verified
            """)
    void theyCanRelyOnNothingThatTheyHaveNotSet(String acquire, String release, String verdict) {
        assertThat(verdictOf(lock(acquire, release), "--lock my --ignore uninitialised"))
                .isEqualTo(verdict);
        assertThat(verdictOf(lock(acquire, release), "--lock my"))
                .isEqualTo((acquire + release).contains("-8(%rsp)") ? "uninitialised" : verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            movq %rbx, 8(%rsp); TAKE | GIVE | its caller's frame
            TAKE; movb $1, 2000(%rsp) | GIVE | its caller's frame
            1: amoswap.w t0, a0, (a0); bnez t0, 1b; sd ra, 0(sp) | sw zero, (a0) | its caller's frame
            1: amoswap.w tp, a0, (a0); bnez tp, 1b | sw zero, (a0) | changed tp
            cli; TAKE | GIVE | my_release in thread 0 returned with interrupts off
            TAKE; std | GIVE | direction flag
            """)
    void theyMustLeaveTheirCallerAsItWas(String acquire, String release, String complaint) {
        assertThat(verdictOf(lock(acquire, release), "--lock my")).isEqualTo("calling-convention");
        assertThat(command("check", lock(acquire, release), "--lock my", "").out())
                .contains(complaint);
    }

    @Test
    void theRegisterThatWasNeverSetIsNamed() {
        assertThat(command("check", lock("TAKE", "xchgl %edx, (%rdi)"), "--lock my", "")
                        .out())
                .contains("my_release uses %rdx at ", "p.s:2 without having set it");
        assertThat(command("check", lock("xorl %eax, %eax", "GIVE"), "--lock my", "")
                        .out())
                .startsWith("violation")
                .doesNotContain("without having set");
    }

    @Test
    void aLockThatIgnoresItsArgumentIsWarnedOf() {
        String global = DATA + lock("1: lock btsl $0, x; jc 1b", "movl $0, x");

        assertThat(verdictOf(global, "--lock my")).isEqualTo("verified");
        assertThat(check(global, "--lock my").err()).contains("warning", "never touch 'lock'");
        assertThat(check(lock("TAKE", "GIVE"), "--lock my").err()).isEmpty();
    }

    @Test
    void theRoutinesMayHaveAnyNames() {
        String source = "lock: " + TAKE + "; ret\nunlock: " + GIVE + "; ret\njam: movl $1, (%rdi); ret";

        assertThat(verdictOf(source, "--lock lock,unlock")).isEqualTo("verified");
        assertThat(verdictOf(source, "--lock lock,unlock,jam")).isEqualTo("deadlock");
        assertThat(check(source, "--lock lock,unlock,absent").err()).contains("there is no routine 'absent'");
    }
}
