package lockstep.pages;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

/** What is recorded of a run agrees with the run's own counters. */
class RecordingTest extends Workspace {
    /** Each thread adds to the word at STRIDE times its number. Thread 0 clears them all first. */
    private static final String COUNTERS = """
.bss
.balign 64
words: .zero 256
.text
main: testl %edi, %edi; jnz 1f; movq $0, words; movq $0, words+8
1: imull $STRIDE, %edi; movl $300, %ecx
2: movl words(%rdi), %eax
incl %eax; movl %eax, words(%rdi); mfence
addl words+PEEK(%rdi), %edx
loop 2b
xorl %eax, %eax; ret
""";

    private Path page() {
        return folder.resolve("page.html");
    }

    /** The sum of a column of the annotated source. */
    private long total(int column) {
        return Pattern.compile("--heat: \\d+%\">([\\d,]*)</td><td>([\\d,]*)</td><td>([\\d,]*)<")
                .matcher(read(page()))
                .results()
                .mapToLong(row -> Long.parseLong("0" + row.group(column).replace(",", "")))
                .sum();
    }

    @Test
    void falseSharingIsNamedOnlyWhenTheBytesDiffer() {
        assertThat(run(COUNTERS, "--threads 4 --stats -D STRIDE=4 -D PEEK=0").err())
                .contains("words: false sharing");
        assertThat(run(COUNTERS, "--threads 4 --stats -D STRIDE=0 -D PEEK=0").err())
                .contains("4  words\n");
        assertThat(run(COUNTERS, "--threads 4 --stats -D STRIDE=4 -D PEEK=4").err())
                .contains("4  words\n");
        assertThat(run(COUNTERS, "--threads 4 --stats -D STRIDE=64 -D PEEK=0").err())
                .doesNotContain("contended");
    }

    @Test
    void theLinesCostsAddUpToTheCounters() {
        Outcome outcome = Lockstep.run(
                Lockstep.example("races/counter_locked.s"), "--threads 4 -D ROUNDS=100 --json - --report " + page());
        assertThat(total(1))
                .isCloseTo(outcome.total("cycles") - outcome.total("idle_cycles"), Percentage.withPercentage(1));
        assertThat(total(2)).isEqualTo(outcome.total("l1_misses"));
        assertThat(total(3)).isEqualTo(outcome.total("invalidations")).isPositive();
    }

    @Test
    void aLongRunOnManyCoresIsSummarisedAndStaysSmall() throws IOException {
        Lockstep.run(
                Lockstep.example("races/counter_locked.s"),
                "--threads 100 --cores 64 --quantum 3000 --max-cycles 4000000 --report " + page());
        assertThat(read(page())).contains("summarised in slices of");
        assertThat(Files.size(page())).isLessThan(5_000_000);
    }

    @Test
    void aTraceHasEachCoresThreadsSpinsAndInterrupts() throws IOException {
        String options = "--threads 6 --quantum 4000 -D ROUNDS=40 --json -";
        Path program = Lockstep.example("races/counter_locked.s");
        Outcome outcome = Lockstep.run(program, options + " --perfetto " + folder.resolve("t.json"));
        assertThat(outcome.out()).isEqualTo(Lockstep.run(program, options).out());
        Map<String, Double> sums = new HashMap<>();
        for (JsonNode event :
                new ObjectMapper().readTree(folder.resolve("t.json").toFile()).get("traceEvents")) {
            sums.merge(
                    event.get("name").asText(),
                    event.has("dur") ? 1000 * event.get("dur").asDouble() : 1,
                    Double::sum);
        }
        assertThat(sums)
                .containsKeys("thread 0", "thread 5")
                .containsEntry("thread_name", 4.0)
                .containsEntry("interrupt", (double) outcome.total("interrupts"));
        assertThat(sums.get("spinning")).isCloseTo(outcome.total("spinning_cycles"), Percentage.withPercentage(2));
    }
}
