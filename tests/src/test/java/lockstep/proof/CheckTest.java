package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts on programs and locks, and their replays. */
class CheckTest extends Verdicts {

    @ParameterizedTest
    @CsvSource({
        "flag, flag, mutual-exclusion", "interested, interested, deadlock", "polite, polite, livelock",
        "peterson, peterson, mutual-exclusion", "bakery, bakery, mutual-exclusion", "park, sleepy, deadlock"
    })
    void aBadLockFailsInItsOwnWayAndReplays(String file, String lock, String kind) {
        assertThat(verdictOf(Lockstep.example("locks/" + file + ".s"), "--lock " + lock))
                .isEqualTo(kind);
    }

    @Test
    void readingMemoryThatWasNeverWrittenIsFreeAndGivesZero() {
        String source = """
                .lcomm big, 400 << 20
                .data
                first: .byte 1
                .skip 8190
                last: .long 0x05040302
                .text
                main: assert_eq $0x05040302, last
                    movl $big, %ecx
                1:  assert_eq $0, (%rcx)
                    addl $4096, %ecx
                    cmpl $big + (400 << 20), %ecx
                    jb 1b
                """;
        assertThat(kindOf(check(source, "--threads 1"))).isEqualTo("verified");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            critical_enter; nop; critical_exit                                  | --threads 2 | mutual-exclusion
            cli; critical_enter; critical_exit; sti | --threads 3 --cores 1 | verified
            cli; critical_enter; critical_exit; sti | --threads 3 --cores 2 | mutual-exclusion
            lock incl x; assert_eq $1, x                                        | --threads 2 | assertion
            movl %edi, x; movl x, %eax; cmpl %eax, %edi; je 1f; movl 0, %eax; 1: | --threads 2 | fault
            1: cmpl $0, x; je 1b                                                | --threads 2 | deadlock
            1: incq %rbx; cmpl $0, x; je 1b                                     | --threads 2 | deadlock
            call park                                                           | --threads 1 | deadlock
            1: lock xorl $1, x; jmp 1b                                          | --threads 2 | livelock
            1: lr.w %eax,x; incl %eax; sc.w %eax,%eax,x; testl %eax,%eax; jnz 1b | --threads 3 | verified
            lr.w %eax, x; sc.w %eax, %eax, x; assert_eq $0, %eax                | --threads 1 | assertion
            1: incl x; jmp 1b                                           | --threads 2 --max-states 500 | inconclusive
            1: incl x; cmpl $300, x; jb 1b; call abort                  | --threads 2 --max-states 100 | assertion
            incl x                                                              | --threads 2 --races | data-race
            lock incl x                                                         | --threads 2 --races | verified
            cli; incl x; sti                                            | --threads 2 --races --cores 1 | verified
            movl %edi, x(,%rdi,4)                                               | --threads 2 --races | verified
            testl %edi, %edi; jz 2f; movl $1, x; 2: call usleep; cmpl $0, x; je 2b | --threads 2 | verified
            """)
    void programsGetTheirVerdicts(String code, String options, String kind) {
        assertThat(verdictOf(write("p.s", DATA + code), options)).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            1: lock btsl $0, (%rdi); jc 1b; ret            | movl $0, (%rdi); ret | verified
            1: lock btsl $0, (%rdi); jc 1b; incq %rbx; ret | movl $0, (%rdi); ret | calling-convention
            popq %rax; pushq %rax; jmp *%rax               | ret                  | calling-convention
            xorl %edi, %edi; call exit                     | ret                  | calling-convention
            1: lock btsl $0, (%rdi); jc 1b; ret            | movl $0, (%rdi)      | calling-convention
            1: lock btsl $0, (%rdi); jc 1b; ret            | ret                  | deadlock
            1: cmpl %esi, (%rdi); jne 1b; ret              | xorl $1, (%rdi); ret | deadlock
            critical_exit; ret                             | ret                  | mutual-exclusion
            1: lr.w t0,(a0); bnez t0,1b; sc.w t0,a0,(a0); bnez t0,1b; ret | sw zero,(a0); ret | verified
            1: amoswap.w s1, a0, (a0); bnez s1, 1b; ret    | sw zero, (a0); ret   | calling-convention
            """)
    void locksGetTheirVerdicts(String acquire, String release, String kind) {
        assertThat(verdictOf(write("p.s", "my_acquire: " + acquire + "\nmy_release: " + release), "--lock my"))
                .isEqualTo(kind);
    }

    @Test
    void outcomesAreListedAndDependOnTheCores() {
        assertThat(check(DATA + "incl x", "--threads 2 --show x").json().findValuesAsText("x"))
                .containsExactly("1", "2");
        assertThat(check(DATA + "incl x", "--threads 2 --show x --cores 1")
                        .json()
                        .findValuesAsText("x"))
                .containsExactly("2");
        assertThat(command("check", DATA + "incl x", "--threads 2 --show x", "").out())
                .contains("verified", "model tso", "16 entries", "2 outcomes");
    }

    @Test
    void aStackAddressThatEscapesIsShared() {
        String source = """
                .data
                seen:   .long 0
                .text
                other:  movl $1, (%rdi)
                        movl $2, (%rdi)
                        ret
                main:   subq $24, %rsp
                        movl $0, 8(%rsp)
                        movq %rsp, %rdi
                        xorl %esi, %esi
                        leaq other(%rip), %rdx
                        leaq 8(%rsp), %rcx
                        call pthread_create
                        movl 8(%rsp), %eax
                        movl %eax, seen
                """;

        assertThat(check(source, "--show seen").json().findValuesAsText("seen")).containsExactly("0", "1", "2");
    }

    @Test
    void whatARoutineLeftOnTheStackAndAnUnusualReturnAreStillSeen() {
        String stale = "f: movl $7, -8(%rsp)\nret\nmain: call f\nmovl -16(%rsp), %eax\nret";
        String unusual = DATA
                + "main: movl $5, %ecx\nlock incl x\nlock incl x\npushq $there\nret\nnop\nthere: assert_eq $5, %ecx";

        assertThat(check(stale, "").json().findValuesAsText("status")).containsExactly("7");
        assertThat(kindOf(check(unusual, "--threads 2"))).isEqualTo("verified");
    }

    @ParameterizedTest
    @CsvSource({"while, verified", "if, assertion"})
    void consumersMustWaitInALoop(String keyword, String kind) {
        Tools.require("gcc");
        Path assembly = folder.resolve("p.s");
        Tools.succeed(
                "gcc -S -DWAIT=" + keyword, Lockstep.ROOT.resolve("tests/src/test/check/one_slot.c"), "-o", assembly);

        assertThat(verdictOf(assembly, "")).isEqualTo(kind);
    }

    @Test
    void aScheduleSavedByTheFirstReleaseStillReplaysAndItsRepairDoesNotFail() {
        String options = "--schedule v1:tso:0:2:peterson:0x9.1x9";

        assertThat(Lockstep.run(Lockstep.example("locks/peterson.s"), options).err())
                .contains("mutual-exclusion", "still in core 0's store buffer");
        assertThat(Lockstep.run(Lockstep.example("locks/peterson.s"), options + " -D FENCE=1")
                        .status())
                .isZero();
    }

    @Test
    void aWaiterThatSleepsIsOvertakenInTheReplayToo() {
        assertThat(verdictOf("my_acquire: jmp futex_acquire\nmy_release: jmp futex_release", "--lock my --fair"))
                .isEqualTo("unbounded-waiting");
    }

    @Test
    void theReplayCommandNamesTheInputThatItNeeds() {
        String source = "main: call getchar; call abort";

        assertThat(command("check", source, "", "").out()).contains("< /dev/null");
        assertThat(command("check", source, "", "7 and more").out()).contains("printf '7' | lockstep run");
    }

    @Test
    void inputInTheReplayCommandStaysTextAndLongInputIsOnlyNamed() {
        String source = "main: call getchar; cmpl $-1, %eax; jne main; call abort";

        assertThat(command("check", source, "", "-5%'\\\n").out())
                .contains("printf '\\0555\\045\\047\\134\\n' | lockstep run");
        assertThat(command("check", source, "", "x".repeat(300)).out()).contains("< INPUT");
        assertThat(command("check", "call abort", "", "unread").out())
                .contains("\n  lockstep run")
                .doesNotContain("<");
    }

    @Test
    void theOrderOfOutputAddsNoStatesAndIsStillListed() {
        String source =
                "main: leal 65(%rdi), %ebx\n.rept 3\nmovl %ebx, %edi; call putchar\n.endr\nxorl %eax, %eax; ret";
        JsonNode three = check(source, "--threads 3").json();
        Outcome five = command("check", source, "--threads 5", "");

        assertThat(three.get("outcomes")).hasSize(1680);
        assertThat(three.get("outcomes_complete").asBoolean()).isTrue();
        assertThat(three.get("states").asInt()).isLessThan(1680);
        assertThat(five.out()).startsWith("verified").contains("There are at least ", "and more");
        assertThat(five.out().lines().filter(line -> line.contains("status 0"))).hasSize(20);
    }

    @Test
    void aProofThatRestsOnAStoppedClockSaysSo() {
        assertThat(command("check", "rdtsc; assert_eq $0, %edx", "", "").out()).contains("verified", "clocks read 0");
        assertThat(command("check", "nop", "", "").out()).contains("verified").doesNotContain("clocks");
    }

    @Test
    void theProgramCanEndBetweenAnyTwoStoresOfAnotherThread() {
        String source =
                DATA + "testl %edi, %edi; jz 1f; call exit; 1: lock incl x; movl $1, y; movl $7, %ebx; movl $8, %ebx";

        assertThat(command("check", source, "--threads 2 --show x,y", "").out())
                .contains("x = 0, y = 0", "x = 1, y = 0", "x = 1, y = 1");
        assertThat(command("check", source, "--threads 2 --show ebx", "").out()).contains("[0, 0]", "[7, 0]", "[8, 0]");
    }

    @Test
    void whatCannotBeCheckedIsRefused() {
        assertThat(command("check", "nop", "--order 01", "").err()).contains("tries every order");
        assertThat(command("check", "my_aquire: ret", "--lock my", "").err()).contains("did you mean 'my_aquire'?");
        assertThat(run("nop", "--schedule v1:tso:0:2::0x1.").err()).contains("cut short");
    }

    @Test
    void aSpinThatNobodyIsLeftToEndHasAShortStory() {
        String alternation = """
                turn_acquire: cmpl %esi, (%rdi); jne turn_acquire; ret
                turn_release: xorl $1, %esi; movl %esi, (%rdi); ret
                """;
        Outcome outcome = command("check", alternation, "--lock turn", "");
        assertThat(outcome.out()).contains("violation (deadlock)", "-- ends");
        assertThat(outcome.out().lines()).hasSizeLessThan(30);
    }

    @Test
    void aReplayRefusesToCountCycles() {
        Outcome outcome = run("nop", "--schedule v1:sc:0:0::0x1 --stats");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("no caches or clocks");
    }
}
