package lockstep.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The README's commands work as they stand. */
class ReadmeTest {
    static Stream<String> commands() throws IOException {
        return Files.readAllLines(Lockstep.ROOT.resolve("README.md")).stream()
                .filter(line -> line.startsWith("    ") && line.contains("./lockstep "))
                .map(String::strip);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandSucceeds(String command) {
        Tools.require("sh");
        // The launcher itself might start a build inside this one.
        String direct = command.replace("./lockstep", "\"$1\" -jar repl/target/lockstep.jar");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Outcome outcome = Tools.execute(
                List.of("sh", "-ec", "cd \"$0\"; " + direct, Lockstep.ROOT.toString(), java), new byte[0]);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out() + outcome.err()).isNotBlank().doesNotContainIgnoringCase("warning");
    }
}
