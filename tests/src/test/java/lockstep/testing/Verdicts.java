package lockstep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A base for tests of what {@code check} says. Every violation that they meet must replay under {@code run}. */
public abstract class Verdicts extends Workspace {
    protected static final String DATA = ".data\nx: .long 0\ny: .long 0\n.text\n";

    public static final String INCLUDES = Stream.of(
                    "assert", "pthread", "semaphore", "stdatomic", "stdio", "stdlib", "string", "unistd")
            .map(header -> "#include <" + header + ".h>\n")
            .collect(Collectors.joining());

    protected Outcome check(String source, String options) {
        return command("check", source, options + " --json -", "");
    }

    protected static String kindOf(Outcome outcome) {
        JsonNode json = outcome.json();
        return json.get("violation").isNull()
                ? json.get("verdict").asText()
                : json.get("violation").get("kind").asText();
    }

    protected String verdictOf(String source, String options) {
        return verdictOf(write("p.s", source), options);
    }

    /** Checks a file, and if there is a violation, that its schedule leads there under run. */
    protected static String verdictOf(Path file, String options) {
        Outcome checked = Lockstep.command("check", file, options + " --json -");
        String kind = kindOf(checked);
        assertThat(checked.status()).isEqualTo(kind.equals("verified") ? 0 : kind.equals("inconclusive") ? 3 : 1);
        if (checked.status() == 1) {
            JsonNode violation = checked.json().get("violation");
            Outcome replayed =
                    Lockstep.run(file, "--schedule " + violation.get("schedule").asText());
            assertThat(replayed.err())
                    .contains("violation (" + kind + "): "
                            + violation.get("message").asText())
                    .doesNotContain("does not fit");
            assertThat(replayed.status())
                    .isEqualTo(Map.of("deadlock", 125, "livelock", 124, "fault", 139, "memory", 139)
                            .getOrDefault(kind, 134));
        }
        return kind;
    }

    /** Compiles C, with the usual headers. {@code compiler} is a command and its options. */
    protected Path compile(String compiler, String source) {
        Tools.require(Lockstep.words(compiler).get(0));
        Path assembly = folder.resolve("c.s");
        Tools.succeed(compiler + " -w -S", write("c.c", INCLUDES + source), "-o", assembly);
        return assembly;
    }

    /** C for a program in which two threads run {@code first} and {@code second}, and then main runs {@code after}. */
    public static String twoThreads(String declarations, String first, String second, String after) {
        return declarations + "\nvoid *first(void *p) { " + first + "; return 0; }\nvoid *second(void *p) { " + second
                + "; return 0; }\n"
                + "int main(void) { pthread_t t; pthread_create(&t, 0, first, 0); second(0); pthread_join(t, 0); "
                + after + "; return 0; }\n";
    }
}
