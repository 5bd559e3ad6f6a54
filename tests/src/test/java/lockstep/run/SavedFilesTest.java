package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them, and files that are not assembly at all. */
class SavedFilesTest extends Workspace {
    private static final String GREETING = """
.data
text: .string "café"
.text
main: leaq text(%rip), %rdi
call puts
movl $3, %eax
ret""";

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "windows-1252, false"})
    void encodingsAndLineEndingsChangeNothing(String encoding, boolean isMarked) throws IOException {
        Path file = Files.createDirectories(folder.resolve("my work")).resolve("p.s");
        for (String ending : List.of("\n", "\r\n", "\r")) {
            Files.writeString(
                    file, (isMarked ? "\uFEFF" : "") + GREETING.replace("\n", ending), Charset.forName(encoding));
            Outcome outcome = Lockstep.run(file, "");
            assertThat(outcome.out()).as(outcome.err()).isEqualTo("café\n");
            assertThat(outcome.status()).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".TEXT\nmain:\u00a0MOVL\u00a0$3,\u2009%EDI; INCL %EDI; MOVL %EDI, %EAX; RET",
                ".TEXT\nmain: LI A0, 3; ADDI a0, A0, 1; FENCE RW, W; RET"
            })
    void capitalsAndSpacesFromSlidesAreRead(String source) {
        assertThat(run(source).status()).isEqualTo(4);
    }

    static Stream<Arguments> foreignTexts() {
        return Stream.of(
                Arguments.of(".string “hi”", "curly quote"),
                Arguments.of("main: incl %edi\n mov eax, [rdi+4]", "AT&T's; write 'movl 4(%rdi), %eax'"),
                Arguments.of(".model flat\n.code\nmain proc\n mov eax, 1\nmain endp", "MASM"),
                Arguments.of("format ELF64 executable\nsegment readable executable\n mov eax, 1", "FASM"),
                Arguments.of("TEXT ·Lock(SB),NOSPLIT,$0-8\n MOVQ p+0(FP), BX\n RET", "Go's"),
                Arguments.of("bits 16\nmov ax, 1", "not of 16"),
                Arguments.of("    1129:\t48 89 e5             \tmov    rbp,rsp\n    112c:\tc3\tret", "objdump"),
                Arguments.of("   10078:\t1141                \taddi\tsp,sp,-16\n   1007a:\t8082\tret", "objdump"),
                Arguments.of("   0:\t00000513          \tli\ta0,0\n   4:\t00008067\tret", "objdump"),
                Arguments.of("    1129:\tpush   %rbp\n    112a:\tjne    1129 <main>", "objdump"),
                Arguments.of("<main>:\n\tpush   %rbp\n\tret", "objdump"),
                Arguments.of("   0x0000000000001129 <+0>:\tpush   %rbp\n=> 0x000000000000112a <+1>:\tret", "objdump"),
                Arguments.of("00001129 <main+0x4> mov    eax,0x0", "objdump"),
                Arguments.of("\na.out:     file format elf32-i386\n\n    1129:\tc3\tret", "objdump"),
                Arguments.of("main:\n ldr r0, [r1]\n bx lr", "ARM"),
                Arguments.of("main:\n li $v0, 10\n addiu $t0, $t0, 1\n syscall", "MIPS"),
                Arguments.of("0000000000001129 <main>:\n    1129:\t55\tpush %rbp", "objdump"),
                Arguments.of("#include <stdio.h>\nint main(void) {\n return 0;\n}", "gcc -S"),
                Arguments.of("%PDF-1.7\n", "PDF"),
                Arguments.of("{\\rtf1\\ansi main: ret}", "rich text"),
                Arguments.of("\u007fELF\u0002\u0001\u0001\0\0", "compiled code"));
    }

    static Stream<Arguments> excesses() {
        return Stream.of(
                Arguments.of(".macro m\nm\n.endm\nm", "200 deep"),
                Arguments.of(".include \"p.s\"", "200 deep"),
                Arguments.of(".rept 9999\n.rept 9999\nnop\n.endr\n.endr", "more than 300000 instructions"),
                Arguments.of(".equ a, b\n.equ b, a\nmain: movl $a, %eax", "depends on itself"),
                Arguments.of(".long " + "(".repeat(5000) + "1" + ")".repeat(5000), "more than"),
                Arguments.of("x".repeat(100_000), "unknown instruction"),
                Arguments.of("bogus\n".repeat(10_000), "unknown instruction"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource({"foreignTexts", "excesses"})
    void theRefusalIsShortAndNamesTheCause(String source, String cause) {
        Outcome outcome = run(source);
        assertThat(outcome.err()).contains(cause).hasSizeLessThan(20_000);
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void memoryIsLimited() {
        String source = "main: movl $0x400000, %edi; call malloc\n1: movb $1, (%rax); addq $4096, %rax; jmp 1b";
        assertThat(run(source, "--max-memory 1M").err()).contains("memory fault", "more than 1 MiB");
        assertThat(run(source, "--max-memory 1M --threads 3000").err()).contains("memory fault", "more than 1 MiB");
        assertThat(run(source, "--max-memory 1").err()).contains("at least 1M");
    }
}
