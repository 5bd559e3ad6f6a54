package lockstep.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A racy counter, as C and as bare assembly: the REPL shows the race, and nothing of the library. */
class LostUpdateTest extends Workspace {
    private static final String COUNTER = """
            #include <assert.h>
            #include <pthread.h>
            int count;
            void *worker(void *unused) {
                for (int i = 0; i < 12; i++)
                    count++;
                return 0;
            }
            int main(void) {
                pthread_t a, b;
                pthread_create(&a, 0, worker, 0);
                pthread_create(&b, 0, worker, 0);
                pthread_join(a, 0);
                pthread_join(b, 0);
                assert(count == GOAL);
            }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"-g", "-g0"})
    void continuingListsOnlyTheCounterAndBackLeavesTheLibrary(String debugging) throws IOException {
        String out = repl(debugging + " -DGOAL=25", ":continue\n:back\n");
        assertThat(out)
                .containsPattern("count: 0 -> \\d+, written by threads 1 and 2")
                .doesNotContain("0x", "heap");
        assertThat(lastPlace(out))
                .containsPattern("is at (race.c:15 in main: assert|race.s:\\d+ in main: call __assert_fail)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-g", "-g0"})
    void aLongReplayKeepsTheAccessesThatLoseTheUpdate(String debugging) throws IOException {
        String out =
                repl(debugging + " -DGOAL=24", ":check\n:continue\n:back\n").replaceAll("\n    ", " ");
        // One thread reads a value, the other writes, and the first writes after all.
        assertThat(out)
                .containsPattern(
                        "(?s)thread (\\d): [^\n]*reads count = \\d+\\)?\n.*thread (?!\\1)\\d: [^\n]*writes count"
                                + ".*thread \\1: [^\n]*writes count")
                .doesNotContainPattern("0x\\p{XDigit}{7}");
        assertThat(lastPlace(out)).contains(" in main: ").doesNotContain("library");
    }

    private static String lastPlace(String out) {
        return out.substring(out.lastIndexOf("\nthread "));
    }

    private String repl(String options, String script) throws IOException {
        Tools.require("gcc");
        Path assembly = folder.resolve("race.s");
        Tools.succeed("gcc -S " + options + " -o", assembly, write("race.c", COUNTER));
        return Lockstep.command(List.of("repl", assembly.toString()), script.getBytes(StandardCharsets.UTF_8))
                .out();
    }
}
