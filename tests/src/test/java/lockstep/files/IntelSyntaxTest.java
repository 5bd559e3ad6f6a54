package lockstep.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Intel's syntax, for GNU as and for NASM: how it is told from the text, and how reports quote it. */
class IntelSyntaxTest extends Workspace {
    private static final String RACY_LOCK = """
            GLOBAL take, give
            %define HELD 1
            %macro claim 1
                MOV DWORD [%1], HELD    ; too late
            %endmacro
            section .text
            take:
            .look:  cmp dword [rdi], HELD   ; is it free?
                    je .look
                    claim rdi
                    ret
            give:   mov dword [rdi], 0
                    ret
            """;

    /** In each text, a bar ends a line. Each program ends with 7. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "main: mov eax, 7|ret",
                "x: dd 7|main: mov eax, [x] ; a comment, with %eax in it|ret",
                "x dd 6|main: inc dword [x]|mov eax, [x]|ret",
                ".data|x: .long 7|.text|main: mov eax, x # what is there|ret",
                ".intel_syntax noprefix|main: push 7|pop rax|ret",
                ".intel_syntax|main: mov %eax, 7|ret",
                "main: movl $3, %eax|.intel_syntax noprefix|add eax, 3|.att_syntax|incl %eax|ret",
                "[BITS 64]|[SECTION .text]|main: MOV EAX, 7|RET",
                "section .data|x: dd 7|section .text|main: mov eax, dword ptr x|ret",
                "section .text|main: mov eax, x|sub eax, x - 7|ret|x: dd 0",
                "main: mov eax, 7 ; /* is no comment here|ret",
                "section .text|extern abs|main: mov edi, -7|jmp abs wrt ..plt",
                "section .text|$eax: ret|main: mov eax, 7|jmp $eax",
                ".data|si: .long 7|.text|main: movl si, %eax|ret",
                ".macro global name|.globl \\name|.endm|global main|main: pushq $7|popq %rax|ret",
                "section .text|main: mov eax, [x]|[section .data]|x: dd 7|__SECT__|ret",
                "struc s, -8|.a resd 1|.b resb 7|endstruc|main: mov eax, s_size + s.b|ret",
                "struc s, 8|.a resb 4|endstruc|x: istruc s|at s.a, times 3 db 7|iend|main: movzx eax, byte [x + 2]|ret",
                "section .data|x: db 0|align 4, db 7|section .text|main: movzx eax, byte [x + 3]|ret",
                "x: db 1|main: mov eax, y|and eax, 63|add eax, 7|ret|align 64|y: dd 0",
                "main: li sp, 7|mv a0, sp|li a7, 93|ecall"
            })
    void theTextTellsTheSyntax(String text) {
        Outcome outcome = run(text.replace('|', '\n'));

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '^', textBlock = """
            inc [rax]                        => nothing gives the size
            mov eax, byte [rbx]              => eax has 32 bits, but the other operand has 8
            mov 5, eax                       => the destination cannot be a constant
            mov [rax], [rbx]                 => cannot have two operands in memory; load one
            mov eax, [rax*2 + rbx*2]         => of which one may be multiplied
            mov eax, [rax - rbx]             => a register can only be added
            mov eax, rbx + 4                 => put it in square brackets
            mov eax, [rbx                    => missing ']'
            mov eax, 4(rdi)                  => the file is in Intel's
            movzx eax, [rbx]                 => needs 'byte' or 'word'
            lea eax, ebx                     => it takes  reg, mem
            lock mov [rax], ebx              => 'lock' cannot go before 'mov'
            xhcg [rax], ebx                  => did you mean 'xchg'?
            jmp .nowhere                     => 'main.nowhere' is not defined
            jc $-4                           => do not count bytes
            call 5 + main                    => do not count bytes
            call _printf                     => did you mean 'printf'? Linux puts no underscore
            dd 1 << 40                       => does not fit in 32 bits
            times -1 db 0                    => must be from 0
            equ 5|equ 6                      => expected a name before 'equ'
            org 100h                         => remove 'org'
            struc s|.a resd 1                => has no 'endstruc'
            %macro m 1|%endmacro|m 1, 2      => does not take 2 arguments
            %macro m 0                       => has no %endmacro
            %if 1                            => has no %endif
            %endif                           => no condition is open
            %if nothing|%endif               => 'nothing' is not defined as one
            %defin X 1                       => did you mean '%define'?
            %push context                    => has no '%push'
            %include "gone.inc"              => gone.inc
            %error stop here                 => stop here
            """)
    void explainsAMistake(String lines, String message) {
        Outcome outcome = run("section .text\nmain:\n" + lines.replace('|', '\n') + "\n");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void anInstructionThatPassesForALabelIsPointedOut() {
        assertThat(run("section .text\nmain: mov eax, 0\nmfense\nret").err())
                .contains("p.s:3:1: warning: this is taken for a label", "did you mean 'mfence'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"aaa", "aas", "daa", "aam", "into", "retf", "pushaw", "ud0", "db 0x0f, 0x0b"})
    void whatLockstepCannotRunIsNotSkipped(String line) {
        assertThat(run("main: mov eax, 0\n" + line + "\nret").err()).contains("illegal instruction");
    }

    @Test
    void aJumpThatCountsBytesGetsAWarningInAttSyntax() {
        assertThat(run("main: xorl %eax, %eax\n jmp .+4\n ret").err()).contains("p.s:2:6: warning", "count bytes");
    }

    @Test
    void aConstantThatGnuAsWouldLoadFromGetsAWarning() {
        String source = ".intel_syntax noprefix\n.equ ABOVE, 1\nmain: mov eax, %s\nret\n.equ BELOW, 1";

        assertThat(run(source.formatted("BELOW")).err()).contains("warning", "write 'offset BELOW'");
        assertThat(run(source.formatted("offset BELOW")).err()).isEmpty();
        assertThat(run(source.formatted("ABOVE")).err()).isEmpty();
    }

    @Test
    void anErrorPointsAtTheLineAsItWasWritten() {
        assertThat(run("%define COUNTER [rel counter]\nmain: mov COUNTER, COUNTER")
                        .err())
                .contains("p.s:2:11: error", "main: mov COUNTER, COUNTER\n          ^~~~~~~\n");
    }

    @Test
    void aCounterexampleQuotesTheUsersSpelling() {
        Outcome outcome = onFile("check", "lock.asm", RACY_LOCK, "--lock take,give");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.prose()).contains("cmp dword [rdi], HELD", "MOV DWORD [rdi], HELD");
    }

    @Test
    void aDefinitionOfTheCommandLineCountsOverTheFiles() {
        String source = "%define N 1\n%ifdef N\nmain: mov eax, N + MORE\nret\n%endif";

        assertThat(onFile("run", "p.asm", source, "-D N=3 -D MORE=N+1").status())
                .isEqualTo(7);
    }

    @Test
    void theReplTakesItAndSavesIt() {
        Path saved = folder.resolve("saved.s");
        String typed = "mov rdi, 3\npush 4\nadd rdi, qword ptr [rsp]\nincq %rdi\ncall exit\n:save " + saved + "\n";

        Lockstep.command(List.of("repl"), typed.getBytes(StandardCharsets.UTF_8));

        assertThat(Lockstep.run(saved, "").status()).isEqualTo(8);
    }
}
