package lockstep.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finding a compiler on other hosts, which scripts play, and living with one that misbehaves. */
@Timeout(120)
class CompilersTest extends Workspace {
    private static final String PROGRAM = """
            #include <fcntl.h>
            #include <math.h>
            #include <pthread.h>
            #include <stdatomic.h>
            #include <stdio.h>
            int main(void) { printf("%zu\\n", sizeof(pthread_mutex_t)); }
            """;

    @BeforeEach
    void makeAnEmptyHost() throws IOException {
        Tools.require("gcc", "clang");
        Files.createDirectory(folder.resolve("bin"));
        Files.createDirectory(folder.resolve("tmp"));
    }

    @Test
    void withNoCompilerItSaysWhatToInstall() {
        Outcome outcome = onTheHost(PROGRAM, "");

        assertThat(outcome.err()).contains("there is no C compiler for x86-64", "apt install clang");
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void onAMacGccIsClangAndThereAreNoHeadersOfLinux() {
        script("gcc", "exec " + installed("clang") + " --target=arm64-apple-macos11 --sysroot=" + folder + " \"$@\"");

        Outcome outcome = onTheHost(PROGRAM, "");
        assertThat(outcome.out() + outcome.err()).isEqualTo("40\n");

        Outcome wrong = onTheHost(PROGRAM + "int n = pthread_join();\n", "");
        assertThat(wrong.err()).contains("p.c:7:", "too few arguments", "<lockstep>/libc/pthread.h");
        assertThat(wrong.status()).isEqualTo(2);
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void aGccForAnotherProcessorIsPassedOver() {
        script("gcc", "echo '#define __aarch64__ 1'; echo '#define __LP64__ 1'; echo '#define __ELF__ 1'");
        script("clang", "exec " + installed("clang") + " --target=aarch64-linux-gnu --sysroot=" + folder + " \"$@\"");

        assertThat(onTheHost(PROGRAM, "").out()).isEqualTo("40\n");
        assertThat(onTheHost(PROGRAM, "--arch rv64").out()).isEqualTo("40\n");
    }

    @Test
    void whatADistributionTurnsOnIsTurnedOff() {
        Path hardened = script(
                "hardened",
                "exec gcc -O2 -fpie -fstack-protector-all -fcf-protection -march=x86-64-v3 -D_FORTIFY_SOURCE=2 \"$@\"");
        Path file = write(
                "p.c", "#include <stdio.h>\nint main(int n) { char text[9]; return sprintf(text, \"%d\", 1 << n); }");

        assertThat(Lockstep.command("asm", file, "--cc " + hardened).out())
                .contains("sprintf")
                .isEqualTo(Lockstep.command("asm", file, "").out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cat; exit 3            | the compiler failed on
            yes >&2                | the compiler wrote more than 16 MiB
            yes                    | the compiler wrote more than 16 MiB
            true                   | the compiler wrote no assembly
            """)
    void aCompilerThatMisbehavesGetsAnError(String behaviour, String message) {
        Path compiler = script("odd", "case \"$*\" in *-dM*) exec gcc \"$@\";; esac\n" + behaviour);

        Outcome outcome = Lockstep.run(write("p.c", PROGRAM), "--cc " + compiler);

        assertThat(outcome.err()).contains(message).hasSizeLessThan(200_000);
        assertThat(outcome.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            p.c  | --cc   | no-such-compiler | cannot start 'no-such-compiler'
            p.c  | --cc   | gcc; true        | cannot start 'gcc;'
            p.c  | --cc   | gcc -fno-such    | -fno-such
            p.c  | --cc   | gcc '-O2         | is not closed
            p.c  | --cc   | gcc -m32         | does not compile for x86-64
            p.c  | --arch | rv32             | C is compiled for --arch x86 or rv64
            p.c  | --arch | ostep            | C is compiled for --arch x86 or rv64
            p.c  | -D     | =1               | -D needs NAME=VALUE
            @p.c | -D     | N                | a file of options
            """)
    void whatCannotBeCompiledIsRefused(String name, String option, String value, String message) {
        Outcome outcome = Lockstep.command(List.of("run", write(name, PROGRAM).toString(), option, value), new byte[0]);

        assertThat(outcome.err())
                .startsWith("lockstep: error: ")
                .contains(message)
                .hasLineCount(1);
        assertThat(outcome.status()).isEqualTo(2);
    }

    private Path script(String name, String commands) {
        Path file = write("bin/" + name, "#!/bin/sh\n" + commands + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    private static Path installed(String program) {
        return Tools.find(program).orElseThrow();
    }

    /** Runs Lockstep in a process whose path has only the scripts. */
    private Outcome onTheHost(String source, String options) {
        List<String> command = new ArrayList<>(List.of(
                "env",
                "PATH=" + folder.resolve("bin"),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder.resolve("tmp"),
                "-cp",
                System.getProperty("java.class.path"),
                "lockstep.cli.Main",
                "run",
                write("p.c", source).toString()));
        command.addAll(Lockstep.words(options));
        return Tools.execute(command, new byte[0]);
    }
}
