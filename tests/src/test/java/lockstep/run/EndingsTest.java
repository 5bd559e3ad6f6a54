package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How programs start and end, and what the user is told. */
class EndingsTest extends Workspace {
    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            helper: ud2; main: movl $7, %eax; ret                      | 7
            helper: ud2; _start: movl $8, %eax; ret                    | 8
            _start: movq (%rsp), %rdi; movl $60, %eax; syscall         | 1
            movl $9, %eax                                              | 0
            movl $9, %eax; jmp end; ud2; end:                          | 0
            nop; .string "after the last instruction"                  | 0
            main: movl $258, %edi; call exit                           | 2
            .data; x: .long 1                                          | 0
            .data; x: .long 2; .text; movl $x, %eax; lock decl (%eax); movl x, %eax; ret | 1
            """)
    void endsWithItsOwnStatus(String source, int status) {
        Outcome outcome = run(source);

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isEqualTo(status);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            movl 0, %eax                                  | 139 | null pointer
            movq $-1, %rax; movb $0, (%rax)               | 139 | cannot write 0xffffffffffffffff
            x: .long 0; main: incl x                      | 139 | cannot write x: it is in .text
            .data; x: .long 0; .text; movl x+8192, %eax   | 139 | cannot read x+8192
            main: call main                               | 139 | stack overflow
            main: pushq $5; ret                           | 139 | out of balance
            .data; x: .long 0; .text; call x              | 139 | cannot call x
            movl $8, %edi; call puts                      | 139 | called from p.s:1
            xorl %ecx, %ecx; divl %ecx                    | 136 | division by zero
            movl $1, %edx; divl %edx                      | 136 | does not fit
            ud2                                           | 132 | illegal instruction
            nop; .long 0; nop                             | 132 | ran into data
            movl $-3, %eax; assert_eq $2, %eax            | 134 | the values differ: 2 and -3
            movl $256, %eax; assert %eax; assert %al      | 134 | the value is 0
            call abort                                    | 134 | abort was called
            call malloc; push %rax; xchg %rax, %rdi; call free; pop %rdi; call free | 134 | freed already
            """)
    void aFaultNamesItsCause(String source, int status, String message) {
        Outcome outcome = run(source, "--json -");

        assertThat(outcome.err()).contains("thread 0", "p.s:1", message);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.json().get("outcome").asText()).isEqualTo(status == 134 ? "assertion" : "fault");
    }

    @Test
    void aBacktraceListsOnlyTheCallsInProgress() {
        assertThat(run("done: ret\ninner: call done\nmovl 16, %eax\nouter: call inner\nmain: call done\ncall outer")
                        .err())
                .endsWith("""
                  at p.s:3 in inner: movl 16, %eax
                  called from p.s:4 in outer: call inner
                  called from p.s:6 in main: call outer
                """);
    }

    @Test
    void aDeadlockSaysWhoWaitsForWhatAndWhere() {
        Outcome outcome = run("""
                .data
                left:   .zero 40
                right:  .zero 40
                order:  .quad left, right, left
                .text
                main:   movq %rdi, %rbx
                        movq order(,%rbx,8), %rdi
                        call pthread_mutex_lock
                        movl $1, %edi
                        call sleep
                        movq order+8(,%rbx,8), %rdi
                        call pthread_mutex_lock
                """, "--threads 2");

        assertThat(outcome.status()).isEqualTo(125);
        assertThat(outcome.err())
                .contains(
                        "thread 0 waits for right, held by thread 1",
                        "thread 1 waits for left, held by thread 0",
                        "p.s:12");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--threads 2",
                "--threads 6",
                "--threads 3 --cores 1",
                "--threads 3 --functional",
                "--threads 3 --model sc"
            })
    void spinningOnALockThatNobodyWillReleaseIsADeadlock(String options) {
        Outcome outcome =
                run(".data\nm: .long 0\n.text\n1: movl $1, %eax\nxchgl %eax, m\ntestl %eax, %eax\njnz 1b", options);

        assertThat(outcome.status()).isEqualTo(125);
        assertThat(outcome.err()).contains("spins on m");
    }

    @Test
    void anEndlessLoopRunsToTheLimit() {
        Outcome outcome = run("main: jmp main", "--max-cycles 5000 --json -");

        assertThat(outcome.status()).isEqualTo(124);
        assertThat(outcome.json().get("outcome").asText()).isEqualTo("limit");
        assertThat(outcome.json().get("instructions").asLong()).isEqualTo(5000);
        assertThat(outcome.err()).contains("thread 0 is running", "p.s:1");
    }

    @Test
    void aMisalignedAtomicGetsOneWarningAndStillWorks() {
        Outcome outcome = run(
                ".data\n.zero 62\nn: .long 0\n.text\nmovl $50, %ecx\n1: lock incl n\nloop 1b", "--threads 2 --show n");

        assertThat(outcome.err()).containsOnlyOnce("misaligned").endsWith("n = 100\n");
    }

    @Test
    void mainGetsTheArgumentsAfterTheDashes() {
        assertThat(run("main: movq 16(%rsi), %rdi\njmp puts", "-- one --two").out())
                .isEqualTo("--two\n");
    }

    @Test
    void aGuestCannotOpenTheHostsFiles() {
        Outcome outcome = run("movl $name, %edi; movl $2, %eax; syscall; negl %eax; ret\n.data\nname: .string \""
                + write("secret", "text") + "\"");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("a guest has no files", "ENOENT");
    }

    @Test
    void norCanAProgramForRars() {
        Outcome outcome = run(".data\nname: .asciz \"in\"\n.text\nla a0, name\nli a7, 1024\necall\nli a7, 1\necall\n");

        assertThat(outcome.out()).isEqualTo("-1");
        assertThat(outcome.err()).contains("a guest has no files");
    }

    @Test
    void anUnknownSystemCallFailsWithAWarning() {
        Outcome outcome = run("movl $57, %eax\nsyscall\nnegl %eax\nret");

        assertThat(outcome.status()).isEqualTo(38);
        assertThat(outcome.err()).contains("no system call 57");
    }
}
