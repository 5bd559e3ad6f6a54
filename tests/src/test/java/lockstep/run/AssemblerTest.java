package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language of GNU as. Most programs here leave their answer in a variable called v. */
class AssemblerTest extends Workspace {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            v: .quad 1 + 2 * 3, (1 + 2) * 3, 1 + 2 << 3, 6 & 3 + 1, -7 / 2, 7 % 4  => [7, 9, 17, 3, -3, 3]
            v: .long 0x10, 010, 0b11, 'a', '\\n', ~0, 1 < 2, !5                    => [16, 8, 3, 97, 10, -1, -1, 0]
            v: .long size; text: .ascii "a;b#c"; size = . - text                   => 5
            v: .long 2f - 1f; 1: .zero 3; 2: .zero 9; 1:                           => 3
            .set i, 0; v: .rept 3; .set i, i + 2; .byte i; .endr                   => [2, 4, 6]
            v: .irp n, 3, 1, 4; .short \\n * 2; .endr                              => [6, 2, 8]
            .macro pair a, b=9; .long \\a, \\b; .endm; v: pair 1; pair b=2, a=3    => [1, 9, 3, 2]
            .macro down n; .if \\n; .byte \\n; down (\\n-1); .endif; .endm; v: down 3 => [3, 2, 1]
            .macro m; .long 1; .exitm; .long 2; .endm; v: m; m                     => [1, 1]
            v: .if 0; .long 1; .elseif 1; .long 2; .else; .long 3; .endif          => 2
            v: .ifdef nothing; nonsense here ); .else; .long 4; .endif             => 4
            v: .space LATER * 4; .equ LATER, 2 + 1                                 => [0, 0, 0]
            v: .fill 2, 2, 7 /* two */ // shorts                                   => [7, 7]
            .byte 1; .balign 8; v: .quad 5; .zero 56                               => 5
            .local v; .comm v, 2, 2                                                => 0
            v: .long 1; .pushsection .rodata; .long 2; .popsection; .long 3; .size v, 8 => [1, 3]
            """)
    void laysDownData(String data, String expected) {
        assertThat(run(".data\n" + data, "--show v").err()).isEqualTo("v = " + expected + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            mvol $1, %eax                    => 1:1: error: unknown instruction 'mvol'; did you mean 'movl'?
            movl $1, %eaz                    => 1:10: error: unknown register '%eaz'; did you mean '%eax'?
            movl $1, %rax                    => %rax has 64 bits, but 'movl' works on 32
            add %eax, %rbx                   => %rbx has 64 bits, but %eax has 32
            movl (%rax), (%rbx)              => cannot have two operands in memory
            movl %eax, $1                    => the source comes first
            addl %eax                        => takes 2 operands, not 1
            movb $300, %al                   => 300 does not fit in 8 bits
            addq $0x100000000, %rax          => movabsq
            lock movl %eax, (%rdi)           => 'lock' cannot go before 'movl'
            lock; incl %eax                  => to be in memory
            lock                             => expected an instruction after 'lock'
            movl (%rax,%rbx,3), %eax         => the scale must be 1, 2, 4 or 8
            incl %ebx; mov eax, [rbx]        => Intel syntax
            pushl %ebp; incq %rax            => 32-bit code
            push %eax; incq %rax             => has no 32-bit form
            call prinft                      => 'prinft' is not defined; did you mean 'printf'?
            incl eax                         => did you mean '%eax'?
            1: jmp 1f                        => did you mean '1b'?
            a: nop; a: nop                   => 'a' is already defined, at p.s:1
            .lnog 1                          => did you mean '.long'?
            count .long 0                    => write 'count:'
            .data; nop                       => put .text above it
            .bss; .long 1                    => holds only zeros
            .byte 256                        => does not fit in 8 bits
            .balign 3                        => power of two
            .equ a, b; .equ b, a             => depends on itself
            .long 1 / 0                      => division by zero
            .zero 1 << 40                    => larger than
            .if 1                            => has no .endif
            .macro m; m; .endm; m            => without end
            .rept 1 << 40; .endr             => expands to more than
            .include "p.s"                   => without end
            .include "missing.s"             => missing.s
            """)
    void explainsAMistake(String source, String message) {
        Outcome outcome = run(source);

        assertThat(outcome.err()).contains(message);
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void listsEveryErrorInOrderWithItsLineAndACaret() {
        assertThat(run("main:\n\tcall nowhere\n\tmovl $1 %eax\n\tfrob %eax\n").err())
                .isEqualTo("""
                p.s:2:7: error: 'nowhere' is not defined
                \tcall nowhere
                \t     ^~~~~~~
                p.s:3:10: error: expected ',' before '%eax'
                \tmovl $1 %eax
                \t        ^~~~
                p.s:4:2: error: unknown instruction 'frob'
                \tfrob %eax
                \t^~~~
                """);
    }

    @Test
    void anErrorInAMacroNamesItsUse() {
        assertThat(run(".macro put r\nmovl $1, \\r\n.endm\nput %rax\n").err())
                .contains("p.s:2:10: error:", "p.s:4:1: note: in the macro");
    }

    @Test
    void aDefinitionOnTheCommandLineWinsOverTheFile() {
        assertThat(run(".equ N, 1\nmovl $N, %eax\nret", "-D N=0x2a").status()).isEqualTo(42);
    }

    @Test
    void includesAFileFromBesideTheIncluder() {
        write("constants.inc", ".equ N, 9");

        assertThat(run(".include \"constants.inc\"\nmovl $N, %eax\nret").status())
                .isEqualTo(9);
    }

    @Test
    void linksFilesThatShareGlobalAndCommonSymbolsButNotLocalOnes() {
        Path other =
                write("other.s", ".comm shared, 4\n.globl add\nadd: call helper\nret\nhelper: addl $2, shared\nret");
        String main = ".comm shared, 4\nhelper: addl $5, shared\nret\nmain: call add@PLT\ncall"
                + " helper\nmovq shared@GOTPCREL(%rip), %rax\nmovl (%rax), %eax\nret";

        assertThat(run(main, other.toString()).status()).isEqualTo(7);
        assertThat(run("call helper", other.toString()).err()).contains("needs '.globl helper'");
    }

    @Test
    void aUsersDefinitionWinsEvenInsideTheLibrary() {
        assertThat(run(".globl atol\natol: movl $33, %eax\nret\nmain: call atoi\nret")
                        .status())
                .isEqualTo(33);
    }

    @Test
    void anInstructionThatLockstepLacksFaultsOnlyIfItRuns() {
        String unused = "f: addsd %xmm1, %xmm0\nfldt 8(%rsp)\nvpxor %ymm0, %ymm0, %ymm0\nret\n";

        assertThat(run(unused + "main: movl $3, %eax\nret").status()).isEqualTo(3);
        assertThat(run(unused + "main: call f").status()).isEqualTo(132);
    }

    @Test
    void listsBytecodeBesideSource() {
        assertThat(command("asm", ".data\nn: .long 0\n.text\nmain: lock incl n(%rip)", "", "")
                        .out())
                .containsSubsequence(
                        "main:",
                        "4  lock incl n(%rip)",
                        "lock.u32 [n]",
                        "load.u32 [n]",
                        "increment.u32",
                        "store.u32 [n]",
                        "n, 4 bytes");
    }
}
