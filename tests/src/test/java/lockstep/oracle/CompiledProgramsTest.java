package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compilers' assembly runs unedited, with the output and status of the native program. */
class CompiledProgramsTest extends Workspace {
    /** RISC-V's compilers would fuse a product with a sum, which rounds otherwise. */
    private static final String FLAGS = "-w -DQUICK -pthread -ffp-contract=off";

    static Stream<Path> programs() {
        return Tools.filesIn("tests/src/test/c", ".c").stream();
    }

    @ParameterizedTest
    @MethodSource("programs")
    void gccOutputBehavesAsItDoesNatively(Path source) throws IOException {
        agrees(source, "gcc", "-mcx16 -O0", "-mcx16 -O1", "-mcx16 -O2", "-mcx16 -Os");
    }

    @ParameterizedTest
    @MethodSource("programs")
    void clangOutputBehavesAsItDoesNatively(Path source) throws IOException {
        agrees(source, "clang", "-mcx16 -O0", "-mcx16 -O1", "-mcx16 -O2", "-mcx16 -Os");
    }

    @ParameterizedTest
    @MethodSource("programs")
    void outputInIntelSyntaxBehavesTheSame(Path source) throws IOException {
        agrees(source, "gcc", "-mcx16 -masm=intel -O0 -fno-pie", "-mcx16 -masm=intel -O2");
        agrees(source, "clang", "-mcx16 -masm=intel -O1");
    }

    @ParameterizedTest
    @MethodSource("programs")
    void whatDistributionsAndDebuggersAddChangesNothing(Path source) throws IOException {
        agrees(
                source,
                "gcc",
                "-mcx16 -O2 -g -fno-pie -fcommon -fcf-protection -fstack-protector-all -D_FORTIFY_SOURCE=2");
    }

    @ParameterizedTest
    @MethodSource("programs")
    void riscVOutputBehavesAsTheNativeProgramDoes(Path source) throws IOException {
        // gcc 12 vectorises the high half of a product wrongly for RISC-V: qemu gives the same wrong answer.
        String optimised = source.endsWith("vector_reductions.c") ? "-O2 -fno-tree-vectorize" : "-O2";
        agrees(
                source,
                "riscv64-linux-gnu-gcc",
                "-O0",
                optimised,
                "-Os -g -fno-pie -fstack-protector-all -D_FORTIFY_SOURCE=2");
    }

    private void agrees(Path source, String compiler, String... levels) throws IOException {
        Tools.require("gcc", compiler);
        Path inputFile = Path.of(source.toString().replaceFirst("c$", "in"));
        byte[] input = Files.exists(inputFile) ? Files.readAllBytes(inputFile) : new byte[0];
        Path binary = folder.resolve("native");
        Tools.succeed("gcc -O1 -mcx16", FLAGS, source, "-o", binary, "-latomic -lm");
        Outcome expected = Tools.execute(List.of(binary.toString()), input);
        assertThat(expected.out()).isNotEmpty();

        for (String level : levels) {
            Path assembly = folder.resolve("program.s");
            Tools.succeed(compiler, "-S", level, FLAGS, source, "-o", assembly);
            Outcome actual = Lockstep.command(List.of("run", assembly.toString()), input);

            assertThat(actual.err()).as(level).isEqualTo(expected.err());
            assertThat(actual.out()).as(level).isEqualTo(expected.out());
            assertThat(actual.status()).as(level).isEqualTo(expected.status());

            // A sanitized run is slow, and a workload has done all that it does long before its end.
            Outcome sanitized = Lockstep.command(
                    List.of("run", assembly.toString(), "--sanitize", "--max-cycles", "1000000"), input);
            assertThat(sanitized.err()).as(level).doesNotContain("violation");
            assertThat(sanitized.status()).as(level).isIn(expected.status(), 124);
        }
    }
}
