package lockstep.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The tokens that a release printed still lead to the same violations. */
class SchedulesTest {
    private static final Path FOLDER = Lockstep.ROOT.resolve("tests/src/test/released/0.1.0/schedules");

    static Stream<Arguments> tokens() throws IOException {
        return Files.readAllLines(FOLDER.resolve("tokens.txt")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arguments.of((Object[]) line.split(" \\| ")));
    }

    @ParameterizedTest
    @MethodSource("tokens")
    void aTokenLeadsWhereItDid(String program, String token, int status, String kind, String message) {
        List<String> arguments = new ArrayList<>(List.of("run", "--schedule", token));
        for (String word : Lockstep.words(program.equals("-") ? "" : program)) {
            arguments.add(word.endsWith(".s") ? FOLDER.resolve(word).toString() : word);
        }

        Outcome replay = Lockstep.command(arguments, new byte[] {'7', '7'});

        assertThat(replay.err().replace(FOLDER + "/", ""))
                .contains("violation (" + kind + "): " + message)
                .doesNotContain("does not fit");
        assertThat(replay.status()).isEqualTo(status);
    }
}
