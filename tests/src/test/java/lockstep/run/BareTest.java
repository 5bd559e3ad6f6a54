package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A machine with no scheduler. */
class BareTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"x86", "riscv"})
    void theExamplesWorkWhateverTheSeed(String spelling) {
        for (int seed = 0; seed < 20; seed++) {
            String options = "--bare --quantum 2000 --max-cycles 1000000 --seed " + seed;

            assertThat(Lockstep.run(Lockstep.example("bare/switch_" + spelling + ".s"), options + " --cores 1")
                            .out())
                    .isEqualTo("ABABAB");
            assertThat(Lockstep.run(Lockstep.example("bare/wake_" + spelling + ".s"), options + " --show received")
                            .err())
                    .isEqualTo("received = 42\n");
        }
    }

    @Test
    void everyCoreStartsWithItsIdAndTheRunEndsWhenAllHalt() {
        Outcome outcome = run(
                ".data\nids: .quad 0, 0, 0\n.text\nmovq %gs:8, %rax\naddq %rsi, %rax\nmovq %rax, ids(,%rdi,8)\nhlt",
                "--bare --cores 3 --show ids");

        assertThat(outcome.err()).isEqualTo("ids = [3, 4, 5]\n");
        assertThat(outcome.status()).isZero();
    }

    @Test
    void aMaskedInterruptStaysPendingAndWakesWfi() {
        Outcome outcome = run("""
                main:   la t0, handler
                        csrw mtvec, t0
                        li t0, 0x2004000
                        li t1, 5000
                        sd t1, (t0)
                        li t0, 0x80
                        csrw mie, t0
                        wfi
                        rdcycle s1
                        csrr s2, mip
                        csrsi mstatus, 8
                here:   unimp
                handler: csrr s3, mcause
                        csrr s4, mepc
                        la t0, here
                        sub s4, s4, t0
                        csrw mie, zero
                        wfi
                """, "--bare --cores 1 --show s1,s2,s3,s4 --json -");

        assertThat(Stream.of("s1", "s2", "s3", "s4").map(outcome::value))
                .containsExactly(5000L, 0x80L, Long.MIN_VALUE + 7, 0L);
    }

    @Test
    void theConsoleInterruptsForEachByte() {
        String x86 = """
                .data
                interrupt_vectors: .fill 34, 8, 0
                        .quad echo
                .text
                main:   movb $1, 0x10000001
                1:      sti
                        hlt
                        jmp 1b
                echo:   movb 0x10000000, %al
                        movb %al, 0x10000000
                        iretq
                """;
        String riscV = """
                main:   la t0, echo
                        csrw mtvec, t0
                        li s0, 0x10000000
                        li t0, 1
                        sb t0, 1(s0)
                        li t0, 0x800
                        csrw mie, t0
                        csrsi mstatus, 8
                1:      wfi
                        j 1b
                echo:   lbu a0, (s0)
                        call putchar
                        mret
                """;

        for (String source : List.of(x86, riscV)) {
            Outcome outcome = command("run", source, "--bare --cores 1 --max-cycles 100000", "hello");
            assertThat(outcome.out()).isEqualTo("hello");
            assertThat(outcome.status()).isZero();
        }
    }

    @Test
    void aSoftwareInterruptKeepsFlagsAndStack() {
        String source = ".data\ninterrupt_vectors: .quad 0, h\n.text\nh: xorl %ecx, %ecx\nincl"
                + " %eax\niretq\nmain: pushq $5\nstc\nint $1\npopq %rbx\nadcl %ebx, %eax\nret";

        assertThat(run(source, "--bare --cores 1").status()).isEqualTo(7);
    }

    @Test
    void aHandlerThatSpinsOnItsOwnCoresLockIsADeadlock() {
        Outcome outcome = run("""
                .data
                interrupt_vectors: .fill 32, 8, 0
                        .quad take
                m:      .long 0
                .text
                take:   lock btsl $0, m
                        jc take
                        ret
                main:   call take
                        sti
                        hlt
                """, "--bare --cores 1");

        assertThat(outcome.status()).isEqualTo(125);
        assertThat(outcome.err()).contains("spins on m");
    }

    @Test
    void whatNeedsTheOtherModeSaysSo() {
        assertThat(run("movl $1, %edi\ncall sleep", "--bare").err()).contains("--bare has none");
        assertThat(run("hlt").err()).contains("run with --bare");
        assertThat(run("int $0x21").err()).contains("run with --bare");
    }

    @Test
    void aHaltedCoreIsReportedAtItsHalt() {
        Outcome outcome = run("""
                .lcomm flag, 4
                main:   testl %edi, %edi; jnz 2f
                1:      cmpl $0, flag; je 1b
                2:      hlt
                        movl $1, flag
                """, "--bare --cores 2");
        assertThat(outcome.err()).containsPattern("thread 1 is halted\n.*:4 in main: hlt");
    }
}
