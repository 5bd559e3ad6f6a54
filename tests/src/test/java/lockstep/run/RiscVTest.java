package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RISC-V as people write it, for GNU as and for RARS. */
class RiscVTest extends Workspace {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            main: li a0, 5; nop # 1) step: one                                          => 5
            .equ A, 6; .equ B, 7; main: li a0, A*B                                      => 42
            main: la a0, table+30; la a1, table; sub a0, a0, a1; .data; table: .zero 40 => 30
            main: addi t0,t1,42; mv a0, t0; # c                                         => 42
            helper: li a0, 1; ret; main: li a0, 2                                       => 2
            main: la x1, 1f; jalr x0, 0(x1); li a0, 1; 1: li a0, 9                      => 9
            .data; x: .word 3; .text; main: lw t0, x; sw t0, x, t1; lw a0, (t1)         => 3
            .globl main; main: li a0, 0x7fffffff; addi a0, a0, 1                        => 2147483648
            li a0, 0x7fffffff; addi a0, a0, 1                                           => -2147483648
            li a0, 0x7fffffff; addi a0, a0, 1; sd a0, -8(sp)                            => 2147483648
            .arch rv32; main: li a0, 0xffffffff; srli a0, a0, 28; mulhu a1, a0, a0      => 15
            .arch rv32; main: li a0, 1; slli a0, a0, 31; li t0, -1; div a0, a0, t0      => -2147483648
            .arch rv32; main: li a0, -1; mulhu a0, a0, a0                               => -2
            addi t0 zero -1; sw t0 -4(sp); lw a0 -4 (sp)                                => -1
            main: li t1, -1; srli a0, t1, 28; beqz t1, 1f; j 2f; 1: li a7, 93; 2:        => 15
            .extern g 4; li t0, 6; sw t0, g, t1; sw t0, (gp); lw a0, g                  => 6
            li a0, 1; li a1, 1; li a7, 42; ecall                                        => 0
            .globl main; main: addi a0, zero, 0xfffff800                                => -2048
            .globl main; main: li a0, 0x80000000                                        => 2147483648
            li a0, 0x80000000; sd a0, -8(sp)                                            => -2147483648
            li a0, 0x0000000080000000; sd a0, -8(sp)                                    => 2147483648
            li a0, 1; slli a0, a0, 0x20                                                 => 4294967296
            lui t0, -1; move a0, t0                                                     => -4096
            .eqv N 5; .eqv R a0; li R, N                                                => 5
            .macro inc(%r); addi %r, %r, 1; .end_macro; inc(a0); inc a0                 => 2
            .macro m; j over; li a0, 9; over: addi a0, a0, 1; .end_macro; m; m()        => 2
            .data; .word 7:10; x: .word 1 -2; .text; la t0, x; lw a0, -4(t0)            => 7
            .data; .asciiz "ab"; x: .word 1; .text; la a0, x                            => 268500996
            .data; x: .word 1, 2; 3, 4; .text; la t0, x; lw a0, 12(t0)                  => 4
            li a0, 6; li a7, 9; ecall; sw a0, (a0); mv s0, a0; li a0, 0; ecall; sub a0, a0, s0 => 8
            """)
    void leavesAResultInA0(String source, long expected) {
        assertThat(run(source, "--show a0").err()).isEqualTo("a0 = " + expected + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            addi x1,x0,$5                 => RISC-V has no '$'
            addi t0, t0, 2048             => 2048 is out of range: 'addi' takes -2048 to 2047
            .arch rv32; ld t0, 0(sp)      => 'ld' is a 64-bit instruction, and this file is rv32
            .arch rv32; slli t0, t0, 32   => takes 0 to 31
            add t0, t7, t1                => expected a register, but found 't7'
            addi t0, t1, t2               => 'addi' takes  rd, rs1, imm
            lw t0, 4(t9)                  => expected a register
            amoswap.w t0, t1, 4(a0)       => takes no offset
            adid t0, t0, 1                => did you mean 'addi'?
            csrr t0, mhartdi              => did you mean 'mhartid'?
            .arch arm                     => expected x86, i386, rv64, rv32 or ostep
            """)
    void explainsAMistake(String source, String message) {
        Outcome outcome = run(source);

        assertThat(outcome.err()).contains(message);
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void aJumpToItselfRunsUntilTheLimit() {
        assertThat(run(".L2: j .L2", "--max-cycles 100").status()).isEqualTo(124);
    }

    @Test
    void theCallsOfRarsPrintAndRead() {
        Outcome outcome = command("run", """
                .macro call_with(%number, %value)
                li a0, %value
                li a7, %number
                ecall
                .end_macro
                .data
                text:   .asciz "h\u00e9 \u4e16\u754c"
                line:   .space 8
                .text
                call_with(4, text)
                call_with(11, ' ')
                call_with(1, -5)
                call_with(34, -2)
                call_with(36, -1)
                li a1, 4
                call_with(8, line)
                call_with(4, line)
                call_with(12, 0)
                mv s0, a0
                call_with(5, 0)
                add a0, a0, s0
                li a7, 93
                ecall
                """, "", "abcdef\nA 2\n");

        assertThat(outcome.out()).isEqualTo("h\u00e9 \u4e16\u754c -50xfffffffe4294967295abc");
        assertThat(outcome.status()).isEqualTo('A' + 2);
    }

    @Test
    void aCallInTheStyleOfVenusIsNamed() {
        assertThat(run("li a1, 42\nli a0, 1\necall").err()).contains("Venus", "a7");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            lr.w t0, (s0)                | --order 0                | 0
            nop                          | --order 0                | 1
            lr.w t0, (s0); nop; nop      | --order 0000001          | 1
            lr.w t0, (s0); nop; nop      | --order 0000001 --cores 1 | 1
            lr.w t0, (s0); nop; nop      | --order 0000001 --functional | 1
            lr.w t0, (s0); nop; nop      | --interrupt 4            | 1
            """)
    void scFailsUnlessItsReservationHolds(String before, String options, int failed) {
        String source = ".data\nx: .word 0\nfailed: .word 9\n.text\nmain: la s0, x\nbnez a0, other\n" + before
                + "\n.rept 20\nnop\n.endr\nsc.w t0, t0, (s0)\nsw t0, failed, t1\nret\nother: .if"
                + " STORES\nsw s0, (s0)\n.endif\nli a0, 0";
        String stores = options.contains("interrupt") || options.contains("cores") ? "0" : "1";

        assertThat(run(source, options + " --threads 2 --show failed --json - -D STORES=" + stores)
                        .value("failed"))
                .isEqualTo(failed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--model sc", "--functional", "--quantum 40", "--threads 20"})
    void contendingReservationsAlwaysMakeProgress(String options) {
        String source = ".data\nn: .word 0\n.text\nmain: la s0, n\nli t2, 4000\ndivu t2, t2, a1\n"
                + "1: lr.w t0, (s0)\naddi t0, t0, 1\nsc.w t1, t0, (s0)\nbnez t1, 1b\naddi t2, t2, -1\nbnez t2, 1b";

        assertThat(run(source, "--cores 8 --threads 8 --max-cycles 50000000 --show n --json - " + options)
                        .value("n"))
                .isEqualTo(4000);
    }

    @Test
    void x86FilesMayUseTheAtomics() {
        Outcome outcome = run("""
                .data
                m:      .long 0
                n:      .quad 0
                .text
                        movl $300, %ebx
                        leaq m(%rip), %rdi
                        movl $1, %ecx
                1:      lr.w.aq %eax, (%rdi)
                        testl %eax, %eax
                        jnz 1b
                        sc.w %eax, %ecx, (%rdi)
                        testl %eax, %eax
                        jnz 1b
                        incq n
                        amoswap.w.rl %eax, %eax, (%rdi)
                        decl %ebx
                        jnz 1b
                """, "--threads 4 --show n");

        assertThat(outcome.err()).isEqualTo("n = 1200\n");
    }

    @Test
    void callsAndTailCallsCrossInBothDirections() {
        Path x86 = write("x86.s", """
                .globl twice, onward, eighth
                twice:  pushq %rsi
                        call *%rsi
                        popq %rsi
                        movq %rax, %rdi
                        jmp *%rsi
                onward: leaq 1(%rdi), %rax
                        ret
                eighth: movq 16(%rsp), %rax
                        ret
                """);
        Outcome outcome = run("""
                .globl main
                triple: li t0, 3
                        mul a0, a0, t0
                        tail onward
                main:   mv s1, sp
                        mv s2, ra
                        li a7, 2
                        call eighth
                        la a1, triple
                        call twice
                        sub s1, s1, sp
                        add a0, a0, s1
                        jr s2
                """, x86.toString());

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isEqualTo((2 * 3 + 1) * 3 + 1);
    }

    @Test
    void aProgramForRarsGetsItsArgumentsInRegisters() {
        String source = "main: mv s0, a1; li a7, 1; ecall; lw a0, 4(s0); li a7, 4; ecall; li a7, 10; ecall";

        assertThat(run(source, "-- one two").out()).isEqualTo("2two");
    }

    @Test
    void aStringForRarsHasUnicodeEscapes() {
        String source = ".data\ns: .asciz \"\\u00e9\\\\u0041\"\n.text\nla a0, s; li a7, 4; ecall";

        assertThat(run(source).out()).isEqualTo("é\\u0041");
    }
}
