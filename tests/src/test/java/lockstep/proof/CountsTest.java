package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A count that decides nothing changes no verdict, and one that decides something is never left out. */
class CountsTest extends Verdicts {
    private static final String TRY = "movl $1, %eax; xchgl %eax, (%rdi); testl %eax, %eax; jnz 1b";
    private static final String RELEASE = "movl $0, (%rdi)";

    /** A search cannot get so far, so only the watch on the guess can tell that the count matters. */
    private static final String IF_MANY = "cmpl $100000000, %edx; jb 9f; ud2; 9:";

    private static String lock(String acquire, String release) {
        return DATA + "my_acquire: " + acquire + "; ret\nmy_release: " + release + "; ret\n";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1: incl x; " + TRY,
                "1: lock addl $1, 4(%rdi); lock btsl $0, (%rdi); jc 1b",
                "xorl %ecx, %ecx; 1: incl %ecx; " + TRY + "; addl %ecx, x; movl %ecx, %eax",
                "movl $0, -4(%rsp); 1: addl $1, -4(%rsp); " + TRY + "; movl -4(%rsp), %ecx; movl %ecx, y",
                "1: subq $3, 8(%rdi); movl $5, %ecx; 2: decl %ecx; jnz 2b; " + TRY,
                "jmp 3f; 1: incl x; movl $500, %edx; 2: pause; decl %edx; jnz 2b; 3: " + TRY,
                "1: incl x; pushq %rdi; call sched_yield; popq %rdi; " + TRY
            })
    void aLockThatCountsItsSpinsIsJudgedAsIfItDidNot(String acquire) {
        assertThat(verdictOf(lock(acquire, RELEASE), "--lock my")).isEqualTo("verified");
        assertThat(verdictOf(lock(acquire, "nop"), "--lock my")).isEqualTo("deadlock");
        assertThat(verdictOf(lock(acquire, "nop"), "--lock my --safety")).isEqualTo("deadlock");
    }

    @Test
    void soIsOneInRiscV() {
        String acquire = "li t0, 1; la t2, x; 1: amoadd.w zero, t0, (t2); amoswap.w.aq t1, t0, (a0); bnez t1, 1b";

        assertThat(verdictOf(lock(acquire, "amoswap.w.rl zero, zero, (a0)"), "--lock my"))
                .isEqualTo("verified");
    }

    @Test
    void soIsOneThatCountsItsSleeps() {
        String acquire = "1: lock btsl $0, (%rdi); jnc 2f; incl x; pushq %rdi; movl $1, %esi; call futex_wait;"
                + " popq %rdi; jmp 1b; 2: nop";

        assertThat(verdictOf(lock(acquire, "lock decl (%rdi); movl $1, %esi; call futex_wake"), "--lock my"))
                .isEqualTo("verified");
        assertThat(verdictOf(lock(acquire, RELEASE), "--lock my")).isEqualTo("deadlock");
    }

    @Test
    void aCountFillsNoStoreBufferAndHidesNoUnfairness() {
        String ticket =
                lock("movl $1, %eax; lock xaddl %eax, (%rdi); 1: incl x; cmpl %eax, 4(%rdi); jne 1b", "incl 4(%rdi)");

        assertThat(verdictOf(ticket, "--lock my --threads 3 --max-states 100000"))
                .isEqualTo("verified");
        assertThat(verdictOf(ticket.replace("incl x", "incl x; incl y"), "--lock my --max-states 20000"))
                .isEqualTo("verified");
        assertThat(verdictOf(ticket, "--lock my --fair")).isEqualTo("verified");
        assertThat(verdictOf(lock("1: incl x; " + TRY, RELEASE), "--lock my --fair"))
                .isEqualTo("unbounded-waiting");
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " | ",
            value = {
                "a branch | movl x, %edx; " + IF_MANY,
                "a copy in memory | movl x, %ecx; movl %ecx, y; movl y, %edx; " + IF_MANY,
                "a wider load | movq x-2, %rdx; shrq $16, %rdx; " + IF_MANY,
                "its top byte | movzbl x+3, %edx; shll $24, %edx; " + IF_MANY,
                "its sign | incl x; jns 9f; ud2; 9: nop",
                "its carry, past a decrement | addl $1, x; decl %edi; jnc 9f; ud2; 9: incl %edi",
                "a conditional move | xorl %edx, %edx; movl $-1, %ecx; incl x; cmovs %ecx, %edx; " + IF_MANY,
                "an address | movl x, %edx; shrl $28, %edx; shll $28, %edx; movl y(%rdx), %edx",
                "a division | movl x, %ecx; incl %ecx; movl $1, %eax; xorl %edx, %edx; divl %ecx",
                "a system call | pushq %rdi; movl x, %edi; shrl $28, %edi; movl $1003, %eax; syscall; popq %rdi",
                "the kernel's read | pushq %rdi; movl $1, %edi; movl $x+3, %esi; movl $1, %edx; call write; popq %rdi",
                "a saved register | movl x, %edx; shrl $28, %edx; addq %rdx, %rbx"
            })
    void aCountThatDecidesSomethingIsNeverVerified(String way, String use) {
        String source = ".data\n.long 0\n" + lock("1: lock incl x; " + TRY, use + "; " + RELEASE);

        assertThat(verdictOf(source, "--lock my --max-states 20000")).as(way).isEqualTo("inconclusive");
    }

    @Test
    void aCountThatIsShownOrReturnedIsAnOutcome() {
        String source = DATA + "main: testl %edi, %edi; jnz 2f; 1: incl x; cmpl $0, y; je 1b; RESULT; ret\n"
                + "2: movl $1, y; xorl %eax, %eax; ret";
        String options = "--threads 2 --max-states 20000";

        assertThat(verdictOf(source.replace("RESULT", "xorl %eax, %eax"), options))
                .isEqualTo("verified");
        assertThat(verdictOf(source.replace("RESULT", "xorl %eax, %eax"), options + " --show x"))
                .isEqualTo("inconclusive");
        assertThat(verdictOf(source.replace("RESULT", "movl x, %eax"), options)).isEqualTo("inconclusive");
    }

    @Test
    void aThreadThatOnlyCountsIsNotCalledStuckInAnEndlessProgram() {
        String source = DATA + "main: 1: incl x; cmpl $0, y; je 1b";

        assertThat(verdictOf(source, "--threads 2 --endless --max-states 20000"))
                .isEqualTo("inconclusive");
    }
}
