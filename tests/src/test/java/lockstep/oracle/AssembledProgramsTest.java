package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files for NASM, for C's preprocessor and for 32 bits do what they do natively, with no option to say which they are.
 */
class AssembledProgramsTest extends Workspace {
    static Stream<Path> programs() {
        return Tools.filesIn("tests/src/test/assembly", "").stream()
                .filter(file -> file.getFileName().toString().matches(".*_(32|64)\\..*"));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void behavesAsItDoesNatively(Path source) {
        Outcome expected = new NativeAssembly(folder, source.toString().contains("_32.") ? 32 : 64).run(source);

        Outcome actual = Lockstep.run(source, "");

        assertThat(expected.bytes()).isNotEmpty();
        assertThat(actual.err()).isEmpty();
        assertThat(HexFormat.of().formatHex(actual.bytes()))
                .isEqualTo(HexFormat.of().formatHex(expected.bytes()));
        assertThat(actual.status()).isEqualTo(expected.status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-O0", "-O2 -masm=intel", "-O1 -fno-pie -fstack-protector-all"})
    void whatGccWritesFor32BitsCallsTheLibrary(String options) {
        Tools.require("gcc");
        Path source = Lockstep.ROOT.resolve("tests/src/test/assembly/cdecl.c");
        Path binary = folder.resolve("native");
        Path assembly = folder.resolve("program.s");
        Tools.succeed("gcc -w -pthread", source, "-o", binary);
        Tools.succeed("gcc -w -m32 -S", options, source, "-o", assembly);
        Outcome expected = Tools.execute(List.of(binary.toString()), new byte[0]);

        Outcome actual = Lockstep.run(assembly, "--sanitize");

        assertThat(actual.err()).isEmpty();
        assertThat(actual.out()).isEqualTo(expected.out()).endsWith("last\n");
        assertThat(actual.status()).isEqualTo(expected.status());
    }
}
