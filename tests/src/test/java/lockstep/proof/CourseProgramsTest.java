package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lockstep.check.space.Monitor;
import lockstep.kernel.Console;
import lockstep.link.Program;
import lockstep.request.CheckRequest;
import lockstep.request.OptionValues;
import lockstep.request.ProgramBuilder;
import lockstep.request.RequestOption;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs of the size that a course sets get a verdict, in few states, and the same report on any host. */
class CourseProgramsTest extends Verdicts {
    private static final Path SOURCES = Lockstep.ROOT.resolve("tests/src/test/proofs/programs");

    static Stream<Arguments> programs() {
        return Stream.of("gcc", "riscv64-linux-gnu-gcc")
                .flatMap(compiler -> Stream.of(
                        Arguments.of(compiler, "philosophers", 25_000, "deadlock"),
                        Arguments.of(compiler, "buffer", 15_000, "assertion"),
                        Arguments.of(compiler, "readers", 8000, "assertion|deadlock"),
                        Arguments.of(compiler, "counter", 20_000, "assertion"),
                        Arguments.of(compiler, "sums", 1000, "assertion")));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void isProvedAndItsClassicBugIsFound(String compiler, String name, int mostStates, String bug) {
        Outcome outcome = Lockstep.command("check", compiled(compiler, name), "");

        assertThat(outcome.out()).startsWith("verified").contains("the library's routines keep their contracts");
        assertThat(Integer.parseInt(outcome.out().split(" ")[1].replace(",", "")))
                .isLessThan(mostStates);
        assertThat(verdictOf(compiled(compiler + " -DBUG", name), "")).matches(bug);
    }

    @Test
    void jsonHasEveryOutputUnlessThereAreFarTooMany() {
        JsonNode some = Lockstep.command("check", compiled("gcc -DSEATS=4 -DMEALS=2", "philosophers"), "--json -")
                .json();
        JsonNode countless = Lockstep.command("check", compiled("gcc", "philosophers"), "--json -")
                .json();

        // Eight meals can come in any order, and each philosopher's two look alike.
        assertThat(some.get("outcomes")).hasSize(40_320 / 16);
        assertThat(some.get("outcomes_complete").asBoolean()).isTrue();
        assertThat(countless.get("outcomes").size()).isBetween(1000, 20_000);
        assertThat(countless.get("outcomes_complete").asBoolean()).isFalse();
    }

    @Test
    void aLongRaceIsFoundAndToldInFewRows() {
        Path file = compiled("gcc", "race");

        String report = Lockstep.command("check", file, "").out();

        assertThat(report).startsWith("violation (assertion)").contains("99,997 times more", "This is a lost update");
        assertThat(report.lines().count()).isLessThan(40);
    }

    @Test
    void aLargeArrayOnMainsStackIsSharedOutInFewStates() {
        String half = "for (int i = %d; i < %d; i++) sums[%d] += numbers[i]";
        String source = twoThreads(
                        "int *numbers; long sums[2];",
                        half.formatted(0, 5000, 0),
                        half.formatted(5000, 10_000, 1),
                        "assert(sums[0] + sums[1] == 49995000)")
                .replace(
                        "pthread_t t;",
                        "int local[10000]; numbers = local; for (int i = 0; i < 10000; i++) local[i] = i;"
                                + " pthread_t t;");

        assertThat(verdictOf(compile("gcc -O0", source), "--max-states 200000")).isEqualTo("verified");
        assertThat(Lockstep.command("check", folder.resolve("c.s"), "--json -")
                        .json()
                        .get("states")
                        .asInt())
                .isLessThan(100);
    }

    @Test
    void aSearchThatIsCutShortSaysWhatItCovered() {
        Path file = compiled("gcc -DSEATS=6 -DMEALS=4", "philosophers");

        JsonNode json =
                Lockstep.command("check", file, "--max-states 60000 --json -").json();
        String text = Lockstep.command("check", file, "--max-states 60000").out();

        assertThat(json.get("verdict").asText()).isEqualTo("inconclusive");
        assertThat(json.get("outcomes_complete").asBoolean()).isFalse();
        assertThat(json.at("/covered/preemptions").isInt()).isTrue();
        assertThat(json.at("/covered/random_schedules").asInt()).isPositive();
        assertThat(text).contains("Covered: every schedule with", "random ones", "its 7 threads", "Try fewer threads");
    }

    @ParameterizedTest
    @CsvSource({"-DSEATS=6 -DMEALS=4, 2000000", "-DSEATS=8 -DMEALS=3, 400000"})
    void theReportDoesNotDependOnTheHostsCores(String sizes, String states) {
        CheckRequest request = CheckRequest.of(
                List.of(compiled("gcc " + sizes, "philosophers")),
                OptionValues.NONE.with(RequestOption.MAX_STATES, states),
                List.of());
        Program program = request.build(new ProgramBuilder(request.sources(), warning -> {}));
        IntFunction<String> reportWith =
                threads -> request.check(program, Console.NONE, CheckRequest.SOME_OUTCOMES, new Monitor() {
                            @Override
                            public int hostThreads() {
                                return threads;
                            }
                        })
                        .json();

        assertThat(reportWith.apply(5)).isEqualTo(reportWith.apply(1));
    }

    @Test
    void aSignalEndsTheSearchWithItsReport() throws IOException, InterruptedException {
        Path file = compile(
                "gcc -O0",
                "int n; void *count(void *p) { for (int i = 0; i < 1000; i++) n++; return 0; }\n"
                        + "int main(void) { pthread_t t; getchar(); for (int i = 0; i < 8; i++)"
                        + " pthread_create(&t, 0, count, 0); pthread_exit(0); }");
        Path out = folder.resolve("out");
        Process process = new ProcessBuilder(
                        Lockstep.ROOT.resolve("lockstep").toString(),
                        "check",
                        file.toString(),
                        "--max-states",
                        "50000000")
                .redirectOutput(out.toFile())
                .start();
        // A pipe holds less than this, so the search has begun to read by the time that it is all written.
        try (OutputStream input = process.getOutputStream()) {
            input.write(new byte[(1 << 16) + 1]);
        }

        Tools.execute(List.of("sh", "-c", "sleep 1; kill -TERM " + process.pid()), new byte[0]);

        assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
        assertThat(out)
                .content()
                .startsWith("inconclusive: the search was interrupted")
                .contains("Covered: ");
    }

    private Path compiled(String compiler, String name) {
        return compile(compiler + " -O0", read(SOURCES.resolve(name + ".c")));
    }
}
