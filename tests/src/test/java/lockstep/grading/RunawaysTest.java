package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import lockstep.assignment.Assignment;
import lockstep.assignment.AssignmentReader;
import lockstep.marking.Validation;
import lockstep.terminal.Terminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work that never ends gets its mark and its reason, and loses nobody else theirs. */
class RunawaysTest extends Classroom {
    private static final String TEST = "[[test]]\nname = 't'\npoints = 1\nmode = 'check'\n";
    private static final String HARNESS = TEST + "lock = 'my'\n";
    private static final String DRIVEN = TEST + "with = 'driver.s'\n";

    @BeforeEach
    void writeDriver() {
        write(
                "driver.s",
                ".lcomm m, 64\nmain: pushq %rbx; movl $m, %edi; call my_acquire; movl $m, %edi; call my_release\n"
                        + "popq %rbx; xorl %eax, %eax; ret");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            .text                                             | does not link | is only a label
            call my_acquire; ret                              | fault         | stack overflow
            1: incq %rax; movq %rax, (%rdi); jmp 1b           | deadlock      | loop at work.s:2 for ever, and each time
            1: movl $46, %edi; call putchar; jmp 1b           | livelock      | only its output grows
            1: incq (%rdi); cmpq $-1, (%rdi); jne 1b; ret     | inconclusive  | keeps going round the loop at work.s:2
            """)
    void itsReasonIsNamed(String body, String reason, String words) throws IOException {
        for (String test : List.of(HARNESS, DRIVEN + "threads = 2\n")) {
            JsonNode result = testsOf(test + "max-states = 200000", "my_release:\nmy_acquire: " + body)
                    .get(0);

            assertThat(result.get("reason").asText()).isEqualTo(reason);
            assertThat(result.get("output").asText().replaceAll("\\s+", " ")).contains(words);
        }
    }

    @Test
    void aProgramThatNeedsADeepStackGetsOne() throws IOException {
        String source = "my_acquire: movl $30000, %edi; 1: decl %edi; jz my_release; call 1b\nmy_release: ret";

        assertThat(testsOf(DRIVEN, source).at("/0/status").asText()).isEqualTo("passed");
    }

    @Test
    void aLockThatCountsItsSpinsPassesUnderADriver() throws IOException {
        String source = "my_acquire: xorl %ecx, %ecx; 1: incl %ecx; lock btsl $0, (%rdi); jc 1b; ret\n"
                + "my_release: movl $0, (%rdi); ret";

        assertThat(testsOf(DRIVEN + "threads = 2", source).at("/0/status").asText())
                .isEqualTo("passed");
    }

    @Test
    void aFairLockThatCountsItsSpinsPassesWithinATightLimit() throws IOException {
        String test = HARNESS + "fair = true\nmax-states = 100000";

        assertThat(testsOf(test, TICKET.replace("jne 1b", "je 2f; incq 8(%rdi); jmp 1b; 2:"))
                        .at("/0/status")
                        .asText())
                .isEqualTo("passed");
    }

    @Test
    void aLongTurnThatHasFewRowsIsStillTold() throws IOException {
        // Nearly all of its instructions are a shim's, which make none.
        write("driver.s", "main: movl $300, %ebx; 1: call my_acquire; decl %ebx; jnz 1b; ud2");

        assertThat(testsOf(DRIVEN, "my_acquire: ret").at("/0/output").asText())
                .startsWith("violation (fault)")
                .contains("ud2");
    }

    @Test
    void gradescopeKeepsTheMarkOfReviewButNamesNoHiddenTest() throws IOException {
        String test = HARNESS + "max-states = 5\n";
        JsonNode results = markOne(test + test.replace("'t'", "'secret'") + "visibility = 'hidden'", TICKET);

        assertThat(results.get("output").asText())
                .contains("REVIEW: 't' is inconclusive")
                .doesNotContain("secret");
        assertThat(results.at("/tests/1/output").asText()).startsWith("REVIEW");
    }

    @ParameterizedTest
    @CsvSource({"99, false", "100, true"})
    void validationWarnsOfAReferenceThatComesNearGradescopesLimit(long seconds, boolean warns) {
        write("work.s", TICKET);
        Assignment assignment =
                AssignmentReader.read(write("a.toml", "submit = 'work.s'\nreference = 'work.s'\n" + HARNESS));
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, false);
        AtomicLong clock = new AtomicLong();

        assertThat(new Validation(assignment, terminal, () -> clock.getAndAdd(seconds)).perform())
                .isZero();
        assertThat(err.toString(StandardCharsets.UTF_8).contains("half a core for 10 minutes"))
                .isEqualTo(warns);
    }
}
