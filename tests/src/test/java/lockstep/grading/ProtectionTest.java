package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import lockstep.isa.x86.X86;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of a driver's variables a student's code may touch. */
class ProtectionTest extends Classroom {
    private static final String DATA = """
            .data
            given: .zero 8
            count: .long 0
            .globl shared
            shared: .long 0
            .text
            """;
    private static final String X86 =
            DATA + "main: pushq %rbx; incl count; incl shared; movl $given, %edi; call work; popq %rbx; jmp done\n";
    private static final String RISC_V = DATA + """
            main: addi sp, sp, -16; sd ra, 8(sp); la t0, count; sw zero, 0(t0)
            lui a5, %hi(count); lw t1, %lo(count)(a5)
            la a0, given; call work; ld ra, 8(sp); addi sp, sp, 16; li a0, 0; ret
            """;

    /** The reason for failing, which must be the same in a run and in a check; or "". */
    private String reason(String driver, String rules, String source) throws IOException {
        write("driver.s", driver.replace("jmp done", "xorl %eax, %eax; ret"));
        String test = "[[test]]\nname = 'MODE'\npoints = 1\nmode = 'MODE'\nwith = ['driver.s']\n";
        JsonNode tests = testsOf(rules + "\n" + test.replace("MODE", "run") + test.replace("MODE", "check"), source);
        assertThat(tests.at("/1/reason")).as(tests.toString()).isEqualTo(tests.at("/0/reason"));
        return tests.at("/0/reason").asText();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "movl $1, 8(%rdi); ret",
                "movl 8(%rdi), %eax; ret",
                "movl $1, 6(%rdi); ret",
                "lock incl 8(%rdi); ret",
                "movl $20000, %ecx; 1: movl $1, (%rdi); loop 1b; movb $1, 11(%rdi); ret",
                "xorl %esi, %esi; movl $12, %edx; jmp memset",
                "leaq 8(%rdi), %rsi; movl $1, %edi; movl $4, %edx; movl $1, %eax; syscall; ret",
                "sw zero, 8(a0); ret"
            })
    void whatTheDriverKeepsToItselfCannotBeReached(String body) throws IOException {
        assertThat(reason(X86, "", "work: " + body)).isEqualTo("protected variable");
        assertThat(reason(RISC_V, "", "work: " + body)).isEqualTo("protected variable");
        assertThat(read("out/results/one.json")).contains("'count', which is the test's own");
        assertThat(reason(X86, "protect = false", "work: " + body)).isEmpty();
    }

    /** Each routine returns only if it has been refused. */
    @ParameterizedTest
    @ValueSource(
            strings = {"movl $1, %edi; call close", "andq $-4096, %rdi; movl $1, %esi; movl $3, %edx; call mprotect"})
    void norCanItsOutputBeClosedOrItsPagesProtected(String call) throws IOException {
        assertThat(reason(X86, "", "work: pushq %rax; " + call + "; popq %rcx; incq %rax; jnz abort; ret"))
                .isEmpty();
    }

    @Test
    void whatIsGivenOrGlobalCanUnlessItIsListed() throws IOException {
        String source = "work: movq $1, (%rdi); incl shared; ret";

        assertThat(reason(X86, "", source)).isEmpty();
        assertThat(reason(X86, "protect = ['shared']", source)).isEqualTo("protected variable");
        assertThat(reason(X86, "protect = 'given'", source)).isEqualTo("protected variable");
        assertThat(reason(X86, "protect = ['shared']", "work: movl $shared, %edi; movl $1, %edx; jmp memset"))
                .isEqualTo("protected variable");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "movl $count, %ebx; call getpid; movq %rbx, %rdi",
                "movl $given, %edi; addq $8, %rdi",
                "xorl %ecx, %ecx; leaq count(,%rcx,4), %rdi",
                "movq $count, given; movq given, %rdi",
                "movq table, %rdi; .pushsection .rodata; table: .quad count; .popsection",
                "call 1f; movq %rax, %rdi; jmp 2f; 1: movl $count, %eax; ret; 2: nop",
                "pushq $count; popq %rdi",
                "movl $1, %ecx; leaq count-4(,%rcx,4), %rdi",
                "pushq $count+4; subq $4, (%rsp); popq %rdi",
                "call 1f; movq %rdx, %rdi; jmp 2f; 1: movl $count, %edx; ret; 2: nop"
            })
    void aVariableThatIsHandedOverInAnyWayIsNotProtected(String handing) throws IOException {
        assertThat(reason(X86.replace("movl $given, %edi", handing), "", "work: incl (%rdi); ret"))
                .isEmpty();
    }

    @Test
    void theFieldsOfARecordGoWithIt() throws IOException {
        String source = "work: incl 8(%rdi); ret";

        assertThat(reason(X86.replace("given:", "given:\nfirst:"), "", source)).isEmpty();
        assertThat(reason(X86.replace("incl count;", ""), "", source)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"gcc -O0", "gcc -O2", "clang -O2", "riscv64-linux-gnu-gcc -O0", "riscv64-linux-gnu-gcc -O2"})
    void aCompiledDriverIsReadRightly(String compiler) throws IOException {
        Tools.require(Lockstep.words(compiler).get(0));
        Path source = write("d.c", """
                static volatile long before = 1, given = 2, after = 3;
                void work(volatile long *);
                int main(void) { before++; after++; work(&given); return before + after - 6; }
                """);
        Tools.succeed(compiler + " -S", source, "-o", folder.resolve("d.s"));
        String driver = read("d.s");

        assertThat(reason(driver, "", "work: incq (%rdi); ret")).isEmpty();
        assertThat(reason(driver, "", "work: movq 8(%rdi), %rax; movq -8(%rdi), %rax; ret"))
                .isEqualTo("protected variable");
    }

    @Test
    void aNameThatNoDriverHasIsAMistake() {
        write("driver.s", X86);
        Path assignment = write(
                "a.toml",
                "submit = 'a.s'\nprotect = ['cuont']\n[[test]]\nname = 't'\n"
                        + "points = 1\nmode = 'run'\nwith = 'driver.s'");

        assertThat(grade(assignment, "--validate").err())
                .contains("a.toml:2:1: error: the files under 'with' have no variable 'cuont'; did you mean 'count'?");
    }
}
