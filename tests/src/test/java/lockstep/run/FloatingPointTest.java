package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floating point as people write it by hand, and what they are told where Lockstep stops. */
class FloatingPointTest extends Workspace {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        .data; x: .float 0.1; .text; flw fa0, x, t0; li a7, 2; ecall                               => 0.1
        .data; .byte 1; x: .double -1.5e10; .text; la t0 x; fld f10 (t0); li a7 3; ecall           => -1.5E10
        .data; x: .float 1 2.5 -3; .text; la t0, x; flw FA0, 8(t0); li a7, 2; ecall                => -3.0
        .data; x: .double 0.5:3, Inf; .text; la t0, x; fld fa0, 24(t0); li a7, 3; ecall            => Infinity
        .data; x: .double 0.5:3; .text; la t0, x; fld fa0, 16(t0); li a7, 3; ecall                 => 0.5
        .data; x: .float 1.0,; 2.0, 3.0; .text; la t0, x; flw fa0, 8(t0); li a7, 2; ecall          => 3.0
        .eqv PI 3.14; .eqv R fa0; .data; x: .float PI; .text; flw R, x, t0; li a7, 2; ecall        => 3.14
        .data; x: .double 2e23; .text; fld fa0, x, t0; li a7, 3; ecall                             => 2.0E23
        li t0, 1; fcvt.d.w fa0, t0, dyn; li a7, 2; ecall                                           => NaN
        li t0, 7; fcvt.s.w f1, t0; fmv.x.s t0, f1; fmv.s.x fa0, t0; li a7, 2; ecall                => 7.0
        li t0, 3; csrw t0, frm; li t0, 0x1000001; fcvt.s.w fa0, t0; li a7, 2; ecall                => 1.6777218E7
        li a7, 6; ecall; fadd.s fa0, fa0, fa0; li a7, 2; ecall                                     => 2.5
        li a7, 7; ecall; li a7, 3; ecall                                                           => 1.25
        li a7, 44; ecall; li a7, 3; ecall                              => 0.24053641567148587
        f1: li a0, 5; la t0, f1; li a7, 1; ecall                                                   => 5
        """)
    void rarsPrints(String source, String expected) {
        Outcome outcome = command("run", source, "--sanitize", "1.25\n");

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
        main: fldt 8(%rsp); ret                                            => x87 instruction, as compilers use for long
        main: call __addtf3                                                => it is for long double
        main: call sqrtl                                                   => it is for long double
        .data; f: .asciz "%Lf"; .text; main: movl $f, %edi; jmp printf     => %Lf is for a long double
        main: pushq $0; ldmxcsr (%rsp)                                     => cannot trap on floating-point exceptions
        main: vaddsd %xmm0, %xmm1, %xmm2                                   => an extension that Lockstep lacks
        main: fsrmi 6; fadd.s f0, f0, f0                                   => frm holds 6
        main: fadd.s f0, f0, t0                                            => expected a floating-point register
        main: add t0, ft0, t1                                              => 'ft0' is a floating-point one
        main: fadd.s f0, f0, f0, near                                      => expected a rounding mode: rne,
        .arch rv32; main: fmv.x.d a0, f0                                   => is a 64-bit instruction
        .data; .double 1.5.2                                               => expected a number such as 1.5
        li a7, 6; ecall                                                    => reads a number, but the input has ended
        .data; f: .asciz "%f"; .text; .arch rv32; main: la a0, f; tail printf => a double in two halves
        """)
    void saysWhatIsWrong(String source, String message) {
        Outcome outcome = run(source);

        assertThat(outcome.err()).contains(message);
        assertThat(outcome.status()).isNotZero();
    }

    @Test
    void intelSyntaxHasItToo() {
        Outcome outcome = run("""
                bits 32
                global main
                section .data
                x:      dq -100.0
                y:      dd -2.5e-1
                section .text
                main:   cvtss2sd xmm0, [y]
                        mulsd xmm0, [x]
                        cmpsd xmm1, xmm1, 0
                        andpd xmm0, xmm1
                        movsd [x], xmm0
                        cvttsd2si eax, qword [x]
                        ret
                """);

        assertThat(outcome.status()).as(outcome.err()).isEqualTo(25);
    }

    /** Each prints by a tail call, in its own convention, for a caller of the other spelling. */
    @Test
    void doublesCrossBetweenTheSpellings() {
        Path x86 = write("x86.s", """
                .globl main, halve, format
                .data
                format: .asciz "%g "
                three:  .double 3
                half:   .double 0.5
                .text
                halve:  mulsd half, %xmm0
                        .irp n, 8, 9, 10, 11, 12, 13, 14, 15
                        pcmpeqd %xmm\\n, %xmm\\n
                        .endr
                        movl $format, %edi
                        movl $1, %eax
                        jmp printf
                main:   movsd three, %xmm0
                        call square
                        xorl %eax, %eax
                        ret
                """);
        Outcome outcome = run("""
                .globl square
                square: mv s1, ra
                        fmul.d fs0, fa0, fa0
                        call halve
                        la a0, format
                        fmv.x.d a1, fs0
                        mv ra, s1
                        tail printf
                """, x86.toString());

        assertThat(outcome.out()).isEqualTo("1.5 9 ");
    }

    @Test
    void eachThreadKeepsItsRegistersAndItsModeThroughSwitches() {
        Outcome outcome = run("""
                .globl main
                .data
                third: .word 0, 0
                .text
                main:   addi t0, a0, 2
                        fsrm t0
                        li t0, 3
                        fcvt.s.w fs7, t0
                        li t0, 1
                        fcvt.s.w ft11, t0
                        li t1, 500
                1:      fdiv.s fa3, ft11, fs7
                        addi t1, t1, -1
                        bnez t1, 1b
                        la t0, third
                        slli a0, a0, 2
                        add t0, t0, a0
                        fsw fa3, (t0)
                        li a0, 0
                """, "--threads 2 --cores 1 --quantum 50 --show third");

        assertThat(outcome.err()).isEqualTo("third = [" + 0x3eaaaaaa + ", " + 0x3eaaaaab + "]\n");
    }
}
