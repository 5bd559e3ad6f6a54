package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a teacher can ask for beyond a proof: that waiters sleep, that something is used, or one of some verdicts. */
class DemandsTest extends Classroom {
    private static final String ALLOW = "allow = ['futex_wait', 'futex_wake', 'pthread_mutex_lock',"
            + " 'pthread_mutex_unlock', 'pthread_spin_lock', 'pthread_spin_unlock', 'usleep']\n";
    private static final String TEST = "[[test]]\nname = 't'\npoints = 1\n";
    private static final String HARNESS = TEST + "mode = 'check'\nlock = 'my'\nthreads = 3\n";
    private static final String DRIVEN = TEST + "mode = 'check'\nwith = 'driver.s'\n";
    private static final String RUN = TEST + "mode = 'run'\nwith = 'driver.s'\ndefine = { HOLD = 20000 }\n";
    private static final String COMPARE = TEST + "mode = 'compare'\nlock = 'my'\ncores = 2\ncritical = 5000\n";
    private static final List<String> MODES = List.of(HARNESS, DRIVEN, RUN, COMPARE);

    private static final String SLEEP = "movl $1, %esi; call futex_wait";
    private static final String GUARDED_SEMAPHORE = """
            my_init: movl %esi, (%rdi); ret
            my_wait: lock btsl $0, 4(%rdi); jc my_wait; cmpl $0, (%rdi); jg 1f; movl $0, 4(%rdi); jmp my_wait
            1: decl (%rdi); movl $0, 4(%rdi); ret
            my_post: lock btsl $0, 4(%rdi); jc my_post; incl (%rdi); movl $0, 4(%rdi); ret
            """;

    /** The driver itself sleeps, in its join; and nothing that it does while it holds the lock is shared. */
    @BeforeEach
    void writeDriver() {
        write("driver.s", """
                .equ HOLD, 1
                .data
                mutex: .zero 64
                other: .quad 0
                .text
                main: pushq %rbx; movl $other, %edi; xorl %esi, %esi; movl $work, %edx; call pthread_create
                call work; movq other, %rdi; xorl %esi, %esi; call pthread_join; popq %rbx; ret
                work: pushq %rbx; movl $mutex, %edi; call my_acquire
                movl $HOLD, %ecx; 1: loop 1b
                movl $mutex, %edi; call my_release; popq %rbx; ret
                """);
    }

    /** A mutex that does something each time that it finds the lock held. */
    private static String mutex(String waiting) {
        return "my_acquire: lock btsl $0, (%rdi); jc 1f; ret\n1: pushq %rdi; " + waiting
                + "; popq %rdi; jmp my_acquire\n" + "my_release: lock decl (%rdi); movl $1, %esi; jmp futex_wake\n";
    }

    private static String wrapping(String library) {
        return "my_acquire: jmp " + library + "_lock\nmy_release: jmp " + library + "_unlock\n";
    }

    private String reason(String assignment, String source) throws IOException {
        return testsOf(assignment, source).at("/0/reason").asText();
    }

    static Stream<String> sleepers() {
        return Stream.of(
                mutex(SLEEP),
                mutex("movl $20, %ecx; 2: pause; loop 2b; " + SLEEP),
                mutex("xorl %esi, %esi; movl $1, %edx; xorl %r10d, %r10d; movl $202, %eax; syscall"),
                wrapping("pthread_mutex"));
    }

    @ParameterizedTest
    @MethodSource("sleepers")
    void aWaiterThatSleepsPassesInEveryMode(String source) throws IOException {
        for (String mode : MODES) {
            assertThat(reason(ALLOW + mode + "expect.sleeps = true", source))
                    .as(mode)
                    .isEmpty();
        }
    }

    static Stream<String> spinners() {
        return Stream.of(
                mutex("nop"),
                mutex("incl 4(%rdi); call sched_yield"),
                mutex("movl $1, %edi; call usleep"),
                mutex("movl $7, %esi; call futex_wait"),
                wrapping("pthread_spin"));
    }

    @ParameterizedTest
    @MethodSource("spinners")
    void oneThatSpinsYieldsOrPollsDoesNot(String source) throws IOException {
        for (String mode : MODES) {
            assertThat(reason(ALLOW + mode, source)).as(mode).isEmpty();
            assertThat(reason(ALLOW + mode + "expect.sleeps = true", source))
                    .as(mode)
                    .isEqualTo(mode.contains("'check'") ? "spins" : "never sleeps");
        }
    }

    @Test
    void aCheckFindsAWaiterThatSleepsOnlySometimes() throws IOException {
        String source = mutex("cmpl $2, %esi; je 2f; pushq %rsi; " + SLEEP + "; popq %rsi; 2: nop");
        JsonNode test =
                testsOf(ALLOW + HARNESS + "expect.sleeps = true", source).get(0);

        assertThat(test.get("output").asText()).contains("must sleep", "work.s:1");
    }

    @Test
    void toSpinForAGuardThatIsSoonGivenBackIsNoFault() throws IOException {
        String guard = "2: lock btsl $0, 4(%rdi); jnc 4f; 3: cmpl $0, 4(%rdi); jne 3b; jmp 2b; 4: movl $0, 4(%rdi); ";

        assertThat(reason(ALLOW + HARNESS.replace("3", "2") + "expect.sleeps = true", mutex(guard + SLEEP)))
                .isEmpty();
    }

    @Test
    void aThreadInAHelperOfTheTeachersIsStillInTheStudentsCall() throws IOException {
        write("helpers.s", """
                .globl swap, doze, note
                swap: movl $1, %eax; xchgl %eax, (%rdi); ret
                doze: movl $1, %esi; jmp futex_wait
                note: lock orl $1, 8(%rdi); ret
                """);
        String test =
                ALLOW + HARNESS.replace("3", "2") + "with = 'helpers.s'\nrequire = 'futex_wait'\nexpect.sleeps = true";
        String guarded = "2: lock btsl $0, 4(%rdi); jnc 4f; 3: cmpl $0, 4(%rdi); jne 3b; jmp 2b\n"
                + "4: call note; movl $0, 4(%rdi); call doze";
        String spinning = mutex("call doze; popq %rdi; 2: call swap; testl %eax, %eax; jnz 2b; ret");

        assertThat(reason(
                        test.replace("'check'", "'compare'").replace("threads", "critical = 5000\ncores"),
                        mutex("call doze")))
                .isEmpty();
        assertThat(reason(test, mutex("call doze"))).isEmpty();
        assertThat(reason(test.replace("threads = 2", "threads = 3\nrounds = 1"), mutex(guarded)))
                .isEmpty();
        assertThat(reason(test, spinning)).isEqualTo("spins");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            movl %r12d, %esi; call futex_wait | ''
            nop                               | spins
            movl $1, %edi; call usleep        | spins
            xorl %esi, %esi; call futex_wait  | spins
            """)
    void aWaitOnAConditionMayNotLeaveTheSpinningToItsCaller(String waiting, String reason) throws IOException {
        String source = """
                my_wait: pushq %r12; pushq %rsi; pushq %rdi; movl (%rdi), %r12d
                movq %rsi, %rdi; call pthread_mutex_unlock
                movq (%rsp), %rdi; WAITING
                popq %rdi; popq %rdi; popq %r12; jmp pthread_mutex_lock
                my_signal: lock incl (%rdi); movl $99, %esi; jmp futex_wake
                """;
        String test = TEST + "mode = 'check'\ncondition = 'my'\nthreads = 2\nrounds = 1\nexpect.sleeps = true";

        assertThat(reason(ALLOW + test, source.replace("WAITING", waiting))).isEqualTo(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"futex_wait", "futex"})
    void whatIsRequiredMustBeRunByTheStudentsCode(String name) throws IOException {
        String require = "require = '" + name + "'\n";
        String pretender = "my_acquire: lock btsl $0, (%rdi); jc my_acquire; ret\n"
                + "my_release: movl $0, (%rdi); ret; call futex_wait";
        for (String mode : MODES) {
            assertThat(reason(ALLOW + mode + require, mutex(SLEEP))).as(mode).isEmpty();
            assertThat(reason(ALLOW + mode + require, pretender)).as(mode).isEqualTo("required, and not used");
        }
    }

    @Test
    void whatTheAssignmentRequiresIsAllowedAndMayBeUsedInAnyTest() throws IOException {
        String alone = HARNESS.replace("'t'", "'alone'").replace("3", "1");
        String assignment = "require = ['futex_wait', 'futex_wake']\n" + alone + HARNESS;
        String inRiscV = """
                my_acquire: li t0, 1; amoswap.w.aq t0, t0, (a0); bnez t0, 1f; ret
                1: addi sp, sp, -16; sd ra, 0(sp); sd a0, 8(sp); li a1, 1; call futex_wait
                ld ra, 0(sp); ld a0, 8(sp); addi sp, sp, 16; j my_acquire
                my_release: amoswap.w.rl zero, zero, (a0); li a1, 1; tail futex_wake
                """;

        for (String source : List.of(inRiscV, mutex(SLEEP), mutex(SLEEP))) {
            assertThat(testsOf(assignment, source).findValuesAsText("status")).containsExactly("passed", "passed");
        }
        assertThat(testsOf(assignment, mutex("call sched_yield")).findValuesAsText("cause"))
                .containsExactly("futex_wait", "futex_wait");
    }

    @Test
    void starvationCanBeAccepted() throws IOException {
        String test = TEST + "mode = 'check'\nsemaphore = 'my'\n";

        assertThat(reason(test, GUARDED_SEMAPHORE)).isEqualTo("livelock");
        assertThat(reason(test + "safety = true", GUARDED_SEMAPHORE)).isEmpty();
        assertThat(reason(test + "expect.verdict = ['verified', 'livelock']", GUARDED_SEMAPHORE))
                .isEmpty();
        assertThat(reason(test + "expect.verdict = ['deadlock', 'contract']", GUARDED_SEMAPHORE))
                .isEqualTo("livelock");
    }

    @Test
    void aViolationThatIsAcceptedHidesNoOther() throws IOException {
        String sleepsForEver = "my_acquire: testl %esi, %esi; jz 2f\n"
                + "1: pushq %rdi; xorl %esi, %esi; call futex_wait; popq %rdi; jmp 1b\n"
                + "2: movl $50, %ecx; 3: lock incl 8(%rdi); loop 3b; END\nmy_release: ret";
        String test = ALLOW + HARNESS.replace("3", "2");
        String lax = test + "expect.verdict = ['verified', 'deadlock']\n";

        assertThat(reason(test, sleepsForEver.replace("END", "ud2"))).isEqualTo("deadlock");
        assertThat(reason(lax, sleepsForEver.replace("END", "ud2"))).isEqualTo("fault");
        assertThat(reason(lax, sleepsForEver.replace("END", "ret"))).isEmpty();
    }

    @Test
    void aProgramMayBeMeantToRunForEver() throws IOException {
        write(
                "driver.s",
                ".lcomm m, 8\nmain: movl $m, %edi; call my_acquire; movl $m, %edi; call my_release; jmp main");
        String test = ALLOW + DRIVEN + "threads = 2\n";

        assertThat(reason(test, mutex(SLEEP))).isEqualTo("livelock");
        assertThat(reason(test + "endless = true\nexpect.sleeps = true", mutex(SLEEP)))
                .isEmpty();
        assertThat(reason(test + "endless = true", mutex(SLEEP).replace("jmp futex_wake", "ret")))
                .isEqualTo("deadlock");
    }

    @Test
    void aHintIsShownOnlyOnFailureAndStaysText() throws IOException {
        String test = ALLOW + HARNESS + "hint = 'Who <b>wakes</b> them?'";

        assertThat(testsOf(test, mutex(SLEEP)).at("/0/output").asText()).doesNotContain("Hint");
        String lost = mutex(SLEEP).replace("jmp futex_wake", "ret");
        assertThat(markOne(test, lost).at("/tests/0/output").asText()).startsWith("Hint: Who <b>wakes</b> them?");
        testsOf(test, lost);
        assertThat(read("out/feedback/one.html")).contains("Who &lt;b&gt;wakes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "check"})
    void aDriversLinesCarryTheirFileAndComment(String mode) throws IOException {
        write("driver.s", "main: nop\nnop\ncall answer\nassert_eq $42, %eax   # the answer\nret");
        String output = testsOf(TEST + "mode = '" + mode + "'\nwith = 'driver.s'", "answer: movl $7, %eax; ret # mine")
                .at("/0/output")
                .asText();

        assertThat(output)
                .containsPattern("driver.s:4.* assert_eq \\$42, %eax  # the answer")
                .doesNotContain("mine");
    }

    @Test
    void aClobberedRegisterHasOneNameInEveryMode() throws IOException {
        for (String mode : MODES) {
            assertThat(reason(mode, TICKET.replace("incl", "movl $1, %r12d; incl")))
                    .as(mode)
                    .isEqualTo("calling-convention");
        }
    }

    @Test
    void aLibraryThatIsTakenByItsContractsIsStillKeptToWhatIsAllowed() throws IOException {
        String rules = "allow = ['pthread_mutex_lock', 'pthread_mutex_unlock']\nforbid = ['lock', 'xchg', 'syscall']\n";
        String borrowing = wrapping("pthread_mutex");
        String ownName = borrowing + "pthread_mutex_lock: .role indivisible, acquire\n"
                + "1: cmpl $0, (%rdi); jne 1b; movl $1, (%rdi); ret\npthread_mutex_unlock: movl $0, (%rdi); ret";
        String sideDoor = "my_acquire: movl $pthread_mutex_lock, %eax; addl $4, %eax; jmp *%rax\nmy_release: ret";

        assertThat(testsOf(rules + HARNESS, borrowing).at("/0/output").asText())
                .contains("verified", "keep their contracts");
        assertThat(reason(rules + HARNESS, wrapping("pthread_spin"))).isEqualTo("not allowed");
        assertThat(reason(rules + HARNESS, borrowing + "lock incl (%rdi)")).isEqualTo("not allowed");
        assertThat(reason(rules + HARNESS, ownName)).isEqualTo("mutual-exclusion");
        assertThat(reason(rules + HARNESS, sideDoor)).isEqualTo("fault");
    }
}
