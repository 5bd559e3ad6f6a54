package lockstep.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.prompt.CommandWords;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the commands in each example's header. After {@code $ lockstep ...}, a line {@code > text} must appear in what
 * it prints, {@code ! text} must not, and {@code ? N} is its exit code, which is otherwise 0. In C, the header's
 * lines start with {@code //}.
 */
class ExamplesTest {
    private static final String COMMENT = "(?:#|//) +";
    private static final Pattern SESSION = Pattern.compile(
            "^" + COMMENT + "\\$ lockstep (.*)\\n((?:" + COMMENT + "[>!?<] .*\\n)*)", Pattern.MULTILINE);

    static Stream<Path> examples() {
        return Stream.of(".s", ".c")
                .flatMap(ending -> Tools.filesIn("asm-programs", ending).stream())
                .filter(file -> !file.startsWith(Lockstep.example("assignments")));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void showsWhatItsHeaderSays(Path example) throws IOException {
        List<MatchResult> sessions =
                SESSION.matcher(Files.readString(example)).results().toList();
        assertThat(sessions).isNotEmpty();
        for (MatchResult session : sessions) {
            List<String> arguments = CommandWords.of(session.group(1)).stream()
                    .map(word -> word.matches(".*\\.[sc]")
                            ? example.resolveSibling(word).toString()
                            : word)
                    .toList();
            requireCompiler(arguments);
            List<String> lines = session.group(2)
                    .lines()
                    .map(line -> line.replaceFirst(COMMENT, "").strip())
                    .toList();
            byte[] input = String.join("\n", marked(lines, '<')).getBytes(StandardCharsets.UTF_8);
            Outcome outcome = Lockstep.command(arguments, input);

            String printed = outcome.out() + outcome.err();
            int status = marked(lines, '?').stream()
                    .mapToInt(Integer::parseInt)
                    .findFirst()
                    .orElse(0);
            if (arguments.get(0).equals("run")) {
                assertTiersAgree(arguments, input);
            }
            assertThat(lines).as(session.group(1)).isNotEmpty();
            assertThat(outcome.status()).as("%s%n%s", session.group(1), printed).isEqualTo(status);
            marked(lines, '>')
                    .forEach(text -> assertThat(printed).as(session.group(1)).contains(text));
            marked(lines, '!')
                    .forEach(text -> assertThat(printed)
                            .as(session.group(1))
                            .isNotEmpty()
                            .doesNotContain(text));
        }
    }

    /** What a header says of C holds for the compiler that it names, or else for gcc. */
    private static void requireCompiler(List<String> arguments) {
        String command = String.join(" ", arguments);
        if (arguments.stream().anyMatch(word -> word.endsWith(".c"))) {
            Tools.require(
                    command.contains("clang") ? "clang" : command.contains("rv64") ? "riscv64-linux-gnu-gcc" : "gcc");
        }
    }

    private static void assertTiersAgree(List<String> command, byte[] input) {
        List<String> arguments = new ArrayList<>(command);
        if (!arguments.contains("--stats")) {
            arguments.add(1, "--stats");
        }
        Outcome compiled = Lockstep.command(arguments, input);
        arguments.add(1, "--interpret");
        assertThat(Lockstep.command(arguments, input))
                .usingRecursiveComparison()
                .isEqualTo(compiled);
    }

    private static List<String> marked(List<String> lines, char mark) {
        return lines.stream()
                .filter(line -> line.charAt(0) == mark)
                .map(line -> line.substring(2))
                .toList();
    }
}
