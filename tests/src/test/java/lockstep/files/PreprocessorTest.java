package lockstep.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** C's preprocessor for {@code .S} files, and the limits of both preprocessors. */
class PreprocessorTest extends Workspace {
    private static final String CHOICE = """
            main:   movl $0, %eax
            #ifdef NINE
                    movl $9, %eax
            #endif
                    ret
            """;

    @Test
    void aConditionLeavesOutItsBranch() {
        assertThat(onFile("run", "p.S", CHOICE, "").status()).isZero();
        assertThat(onFile("run", "p.S", CHOICE, "-D NINE").status()).isEqualTo(9);
    }

    @Test
    void withoutTheCapitalItIsACommentAndGetsAWarning() {
        Outcome outcome = run(CHOICE + "# if it is free, take it\n#else we spin\n# define a lock\n");

        assertThat(outcome.status()).isEqualTo(9);
        assertThat(outcome.err().lines().filter(line -> line.contains("warning")))
                .hasSize(2)
                .allMatch(line -> line.matches("p.s:[24]:1: .* must end in .S"));
    }

    @Test
    void aCommentThatGccWouldRefuseIsStillAComment() {
        Outcome outcome = onFile("run", "p.S", "# if it is free, take it\n" + CHOICE, "");

        assertThat(outcome.status()).isZero();
        assertThat(outcome.err()).contains("p.S:1:", "warning: gcc would take this");
    }

    @Test
    void soIsASentenceWithNoSpaceAfterItsSign() {
        Outcome outcome = onFile("run", "p.S", "#if the lock is free\nmain: movl $3, %eax\n#else we spin\nret", "");

        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.err()).contains("warning: gcc would take this");
    }

    @Test
    void aHeaderMaySayThatTheSyntaxIsIntels() {
        write("syntax.h", ".intel_syntax noprefix");

        assertThat(onFile("run", "p.S", "#include \"syntax.h\"\nmain: mov eax, 3; inc eax\nret", "")
                        .status())
                .isEqualTo(4);
    }

    @Test
    void aNumberOfTheCommandLineStillCountsOverAnEqu() {
        assertThat(onFile(
                                "run",
                                "p.S",
                                ".equ N, 1\n#if N > 2\nmain: movl $N, REGISTER; ret\n#endif",
                                "-D N=3 -D REGISTER=%eax")
                        .status())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"'', 1", "--arch i386, 2", "--arch rv64, 64"})
    void aFileCanAskWhichProcessorItIsFor(String options, int status) {
        String source = """
                main:
                #if defined __x86_64__
                    movq $1, %rax
                #elif defined __i386__
                    pushl $2; popl %eax
                #elif __riscv
                    li a0, __riscv_xlen
                #endif
                    ret
                """;

        assertThat(onFile("run", "p.S", source, options).status()).isEqualTo(status);
    }

    @Test
    void aCounterexampleQuotesTheMacrosOfALine() {
        String source = """
                #define WORD (%rdi)
                my_acquire: cmpl $0, WORD   /* look */
                            jne my_acquire
                            movl $1, WORD
                            ret
                my_release: movl $0, WORD
                            ret
                """;

        assertThat(onFile("check", "p.S", source, "--lock my").prose()).contains("cmpl $0, WORD", "movl $1, WORD");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '^', textBlock = """
            ^#if 1^                          => this #if has no #endif
            ^#else^                          => no condition is open
            ^#if 0|#else|#else|#endif^       => comes after the last branch
            ^#if 1 +|#endif^                 => expected something after '+'
            ^#if 1 / 0|#endif^               => zero
            ^#define^                        => expected a name
            ^#define f(a, b) a|f(1)^         => 'f' takes 2 arguments, not 1
            ^#define f(a) a|f(1^             => have no ')'
            ^#include <linux/linkage.h>^     => Lockstep has no header <linux/linkage.h>
            ^#include "gone.h"^              => gone.h
            ^#error no such machine^         => no such machine
            /* open                          => never ends
            """)
    void explainsAMistake(String lines, String message) {
        Outcome outcome = onFile("run", "p.S", lines.replace('|', '\n') + "\n", "");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    static Stream<Arguments> excesses() {
        return Stream.of(
                Arguments.of("p.S", "#include \"p.S\"\n#include \"p.S\"", "200 deep"),
                Arguments.of("p.S", chain("#define m%d m%d m%2$d", 60) + "m0", "more than"),
                Arguments.of("p.S", chain("#define m%d m%d", 1000) + "m0", "200 deep"),
                Arguments.of("p.S", "#define f(x) x x\n" + "f(".repeat(100) + "1" + ")".repeat(100), "more than"),
                Arguments.of("p.S", "#define f(x) x\n" + "f(".repeat(5000) + ")".repeat(5000), "more than"),
                Arguments.of(
                        "p.S",
                        "#define g(x) x##x\n#define f(x) g(x)\n" + "f(".repeat(60) + "a" + ")".repeat(60),
                        "more than"),
                Arguments.of("p.S", "#if " + "(".repeat(5000) + "\n#endif", "500 parts"),
                Arguments.of("p.asm", "%include \"p.asm\"", "200 deep"),
                Arguments.of("p.asm", "%rep 99999999999\n%endrep", "more than 1000000 lines"),
                Arguments.of("p.asm", "%rep 9999\n%rep 9999\nnop\n%endrep\n%endrep", "more than 300000 instructions"),
                Arguments.of("p.asm", "%define a 1\n%rep 99\n%xdefine a a a\n%endrep", "more than"),
                Arguments.of("p.asm", "times 2000000000 nop", "more than"),
                Arguments.of("p.asm", "times 2000000000 dq 1", "larger than"),
                Arguments.of("p.asm", "times 2000000000 db 1, 2", "more than"),
                Arguments.of("p.asm", "db " + "999 dup (".repeat(9) + "''" + ")".repeat(9), "more than"));
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("excesses")
    @Timeout(60)
    void aFileThatGrowsWithoutBoundIsRefused(String name, String source, String message) {
        Outcome outcome = onFile("run", name, source + "\n", "");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(message);
    }

    private static String chain(String line, int length) {
        return IntStream.range(0, length)
                .mapToObj(i -> line.formatted(i, i + 1) + "\n")
                .collect(Collectors.joining());
    }
}
