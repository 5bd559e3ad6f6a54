package lockstep.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import lockstep.isa.x86.X86;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code check --bare} says of small kernels. */
class BareCheckTest extends Verdicts {
    private static final String X86 = """
.data
interrupt_vectors: .fill 32, 8, 0
.quad on_timer, on_signal
x: .quad 0
y: .quad 0
.text
on_signal: movl $1, y; iretq
on_timer: %s; iretq
main: %s; cli; hlt
""";

    private static final String RISC_V = """
.data
x: .dword 0
y: .dword 0
.text
on_trap: li t6, 0x2004000; li t5, -1; sd t5, 0(t6); %s; mret
main: la s0, x; la t0, on_trap; csrw mtvec, t0; li t0, 0x2004000; li t1, 500; sd t1, 0(t0); li t0, 0x80; csrs mie, t0
%s; csrw mie, zero; wfi
""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
incl x                        | sti; assert_eq $0, x                                     | assertion
incl x                        | assert_eq $0, x                                          | verified
incl x                        | sti; cli; movl x, %eax; assert_eq %eax, x                | verified
incl x                        | sti; incl y; movl x, %eax; assert_eq %eax, x             | assertion
incl x; cmpl $3, x; je abort  | sti; nop; nop                                            | verified
incl x; cmpl $2, x; je abort  | sti; nop; nop                                            | assertion
movl $0, %ecx                 | sti; movl $1, %ecx; assert %ecx                          | assertion
movl %ecx, x                  | xorl %ecx, %ecx; sti; movl $7, %ecx; xorl %ecx, %ecx; assert_eq $0, x | assertion
cmpq $1f, (%rsp); je abort    | sti; nop; 1: nop; nop                                    | assertion
nop                           | sti; movq $5, -16(%rsp); assert_eq $5, -16(%rsp)         | assertion
nop                           | sti; pushq $5; assert_eq $5, (%rsp)                      | verified
nop                           | sti; xorl %eax, %eax; nop; jnz abort                     | verified
andl $~64, 16(%rsp)           | sti; xorl %eax, %eax; nop; jnz abort                     | assertion
incl x                        | sti; 1: cmpl $9, x; jb 1b                                | verified
incl x                        | 1: cmpl $9, x; jae 2f; sti; hlt; cli; jmp 1b; 2:         | verified
movl $1, x                    | 1: cmpl $0, x; je 1b                                     | deadlock
nop                           | sti; 1: cmpl $0, x; je 1b                                | deadlock
nop                           | sti; 1: hlt; cmpl $0, x; je 1b                           | deadlock
incl y                        | sti; 1: hlt; cmpl $0, x; je 1b                           | deadlock
movl $1, x                    | 1: hlt; cmpl $0, x; je 1b                                | deadlock
movl $1, x                    | int $32; assert x                                        | verified
""")
    void anInterruptMayComeWhereverItIsEnabled(String handler, String main, String verdict) {
        assertThat(verdictOf(X86.formatted(handler, main), "--bare --cores 1")).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
sd t5, 0(s0)  | csrsi mstatus, 8; ld t0, 0(s0); assert_eq t0, 0                                  | assertion
sd t5, 0(s0)  | ld t0, 0(s0); assert_eq t0, 0                                                    | verified
li t1, 0      | csrsi mstatus, 8; li t1, 1; assert t1                                            | assertion
sd t5, 0(s0)  | csrsi mstatus, 8; 1: ld t0, 0(s0); bnez t0, 2f; wfi; j 1b; 2:                    | deadlock
sd t5, 0(s0)  | 1: csrci mstatus, 8; ld t0, 0(s0); bnez t0, 2f; wfi; csrsi mstatus, 8; j 1b; 2:  | verified
nop           | csrr t0, mip; assert_eq t0, 0                                                    | assertion
nop           | 1: csrr t0, mip; beqz t0, 1b                                                     | verified
csrr t5, mepc; mv t1, t5 | csrsi mstatus, 8; li t1, 1; assert_eq t1, 1                         | assertion
""")
    void soItMayInRiscV(String handler, String main, String verdict) {
        assertThat(verdictOf(RISC_V.formatted(handler, main), "--bare --cores 1"))
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
1: cli; cmpl $0, y; jne 2f; sti; hlt; jmp 1b | verified
sti; 1: cmpl $0, y; jne 2f; nop; hlt; jmp 1b | deadlock
""")
    void aWakeUpFromAnotherCoreCanBeLostForGood(String sleeper, String verdict) {
        String source = X86.formatted(
                        "nop", "testl %edi, %edi; jz 3f; movl $1, 0x2000000; jmp 2f; 3: " + sleeper + "; 2:")
                .replace("on_timer, ", "0, ");

        assertThat(verdictOf(source, "--bare")).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"sc, nop, verified", "tso, nop, verified", "rvwmo, nop, assertion", "rvwmo, fence, verified"})
    void coresSeeEachOtherAsTheModelSays(String model, String fence, String verdict) {
        String source = """
.data
x: .word 0, 0
.text
main: la s0, x; li t0, 1; bnez a0, 1f; sw t0, 0(s0); %s; sw t0, 4(s0); wfi
1: lw t0, 4(s0); beqz t0, 1b; fence; lw t0, 0(s0); assert t0; wfi
""";

        assertThat(verdictOf(source.formatted(fence), "--bare --model " + model))
                .isEqualTo(verdict);
    }

    @Test
    void theBoundOnTicksIsStatedAndCanBeRaised() {
        String source = X86.formatted("incl x; cmpl $3, x; je abort", "sti; nop; nop");

        assertThat(command("check", source, "--bare --cores 1", "").out())
                .contains("verified", "up to 2 timer interrupts on each");
        assertThat(verdictOf(source, "--bare --cores 1 --interrupts 3")).isEqualTo("assertion");
    }

    @Test
    void theReplGoesBackOverAnInterrupt() {
        String source = X86.formatted("incl x", "sti; assert_eq $0, x");
        String schedule = check(source, "--bare --cores 1")
                .json()
                .get("violation")
                .get("schedule")
                .asText();
        String script = ":replay " + schedule + "\n:continue\n:print x\n:back 100\n:print x\n:continue\n:print x\n";

        assertThat(command("repl", source, "--bare --cores 1", script).out())
                .containsSubsequence("timer interrupt on core 0", "x = 1", "x = 0", "x = 1");
    }

    @Test
    void aSubmissionCannotEndTheRunToPass() {
        Path assignment = Lockstep.example("assignments/kernel_lock/assignment.toml");
        Path results = folder.resolve("results.json");
        Map.of("cli; hlt", "deadlock", "movl $0x5555, 0x100000", "must return").forEach((escape, complaint) -> {
            Path lock = write(
                    "lock.s", ".globl kernel_lock, kernel_unlock\nkernel_lock: " + escape + "\nkernel_unlock: ret\n");
            Lockstep.command("grade", assignment, lock + " --gradescope " + results);

            assertThat(read(results)).contains(complaint).doesNotContain("\"passed\"");
        });
    }

    @Test
    void aByteOfInputMayArriveAtAnyTime() {
        String source = """
.data
interrupt_vectors: .fill 34, 8, 0
.quad on_console
x: .long 0
.text
on_console: movb 0x10000000, %cl; movb %cl, x; iretq
main: movb $1, 0x10000001; sti; movl x, %eax; assert_eq %eax, x; cli; hlt
""";

        assertThat(command("check", source, "--bare --cores 1", "a").out())
                .contains("violation (assertion)", "console interrupt on core 0");
        assertThat(command("check", source, "--bare --cores 1", "").out()).contains("verified");
    }

    @Test
    void aCounterexampleNestsTheHandlerAndNamesEachSwitch() {
        Path example = Lockstep.ROOT.resolve("asm-programs/kernel/check_condition.s");
        Path page = folder.resolve("page.html");
        Outcome outcome = Lockstep.command("check", example, "--bare --cores 1 -D QUEUE_LATE=1 --report " + page);

        assertThat(outcome.out())
                .contains("-- timer interrupt on core 0", "-- context switch to", "-- returns from the interrupt")
                .containsPattern("\\| +spinlock.inc");
        assertThat(read(page)).contains("timer interrupt on core 0", "context switch to");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
--interrupts 1          | --interrupts is for --bare
--bare --races          | --races cannot take --bare
--bare --priorities     | --bare has no scheduler
--bare --lock tas       | --bare is for a whole program
--bare --cores 9        | at most 8 cores
""")
    void whatMakesNoSenseIsRefused(String options, String reason) {
        assertThat(command("check", "main: ret", options, "").err()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
li t0, 0x1003; csrw mepc, t0; csrr t0, mepc; li t1, 0x1000; assert_eq t0, t1
li t0, 1000000; csrw mcycle, t0; csrr t1, mcycle; sltu t1, t1, t0; assert_eq t1, 0
csrr t0, misa; srli t1, t0, 62; assert_eq t1, 2; li t1, 0x1129; and t0, t0, t1; assert_eq t0, t1
""")
    void controlRegistersFollowTheManual(String code) {
        String source = "main: " + code + "; wfi";

        assertThat(run(source, "--bare --cores 1").status()).isZero();
        assertThat(verdictOf(source, "--bare --cores 1")).isEqualTo("verified");
    }
}
