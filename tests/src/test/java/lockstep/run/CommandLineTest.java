package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options, and the launcher as a process. */
class CommandLineTest extends Workspace {
    private static final Path LAUNCHER = Lockstep.ROOT.resolve("lockstep").toAbsolutePath();

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", quoteCharacter = '`', textBlock = """
            --cores 65          | --cores must be from 1 to 64
            --cores many        | --cores needs a whole number
            --core 2            | did you mean '--cores'?
            --model arm         | the choices are tso, sc
            --l1 30K,8,64       | power of two
            --latency disk=1    | the choices are l2
            --threads 0         | --threads must be from 1
            -D 5                | -D needs NAME=VALUE
            --show cuont        | did you mean 'count'?
            --show main         | not a variable
            --json /no/such/x   | its folder does not exist
            missing.s           | missing.s
            """)
    void aBadOptionIsExplained(String options, String message) {
        Outcome outcome = run(".data\ncount: .long 0\n.text\nmain: nop", options);

        assertThat(outcome.err()).contains(message);
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void aResultNeverOverwritesTheSource() {
        assertThat(run("nop", "--json " + folder.resolve("p.s")).status()).isEqualTo(2);
        assertThat(folder.resolve("p.s")).hasContent("nop");
    }

    @Test
    void theLauncherWorksThroughALinkFromAnotherFolder() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("a link"), LAUNCHER);
        write("p.s", ".data\ntext: .string \"hello\"\n.text\nleaq text, %rdi\ncall puts\nmovl $3, %eax\nret");

        Outcome outcome = Tools.execute(
                List.of("sh", "-c", "cd \"$0\" && \"$1\" run p.s", folder.toString(), link.toString()), new byte[0]);

        Files.delete(link);
        assertThat(outcome.out()).isEqualTo("hello\n");
        assertThat(outcome.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1: incq %rax; jmp 1b", "call getchar"})
    void aSignalSaysWhereEachThreadWas(String code) throws IOException, InterruptedException {
        Path program = write("p.s", "movl $33, %edi\ncall putchar\n" + code);
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(LAUNCHER.toString(), "run", program.toString())
                .redirectError(err.toFile())
                .start();
        assertThat(process.getInputStream().read()).isEqualTo('!');

        // A test's process may have inherited an order to ignore Ctrl-C; this signal takes the same path.
        Tools.execute(List.of("sh", "-c", "kill -TERM " + process.pid()), new byte[0]);

        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(err).content().contains("interrupted", "thread 0", "p.s:3");
    }
}
