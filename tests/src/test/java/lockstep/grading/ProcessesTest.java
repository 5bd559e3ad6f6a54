package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import org.junit.jupiter.api.Test;

/** Grading as separate processes do it: killed midway, and inside Gradescope. */
class ProcessesTest extends Classroom {
    private static final Path LAUNCHER = Lockstep.ROOT.resolve("lockstep").toAbsolutePath();
    private static final Path ASSIGNMENT = FAIR_LOCK.resolve("assignment.toml");

    @Test
    void aRunThatIsKilledAndStartedAgainWritesTheSameFiles() throws IOException, InterruptedException {
        for (int student = 0; student < 80; student++) {
            put(
                    "class/s" + student + ".s",
                    bytes("\n".repeat(student) + (student % 2 == 0 ? TICKET : TICKET.replace("lock x", "x"))));
        }
        Path results = folder.resolve("broken/results");
        Process process = new ProcessBuilder(
                        LAUNCHER.toString(),
                        "grade",
                        ASSIGNMENT.toString(),
                        folder.resolve("class").toString(),
                        "--out",
                        results.getParent().toString())
                .start();
        while (process.isAlive() && !Files.exists(results.resolve("s12.json"))) {
            Thread.sleep(5);
        }
        process.destroyForcibly().waitFor();
        assertThat(folder.resolve("broken/grades.csv")).doesNotExist();
        assertThat(Tools.succeed(LAUNCHER, "grade", ASSIGNMENT, folder.resolve("class"), "--out", results.getParent())
                        .out())
                .containsPattern("Tested [1-7]?\\d of 80");
        Tools.succeed(LAUNCHER, "grade", ASSIGNMENT, folder.resolve("class"), "--out", folder.resolve("whole"));
        assertThat(contents("broken")).isEqualTo(contents("whole"));
    }

    /** The second test would take hours. */
    private Path withAnEndlessTest() {
        write("driver.s", ".lcomm m, 8\nmain: movl $m, %edi; call my_acquire; 1: incq %rax; jmp 1b");
        return write("a.toml", """
                submit = 'lock.s'
                [[test]]
                name = 'quick'
                points = 1
                mode = 'check'
                lock = 'my'
                [[test]]
                name = 'endless'
                points = 2
                mode = 'run'
                with = 'driver.s'
                max-cycles = 100000000000000
                """);
    }

    @Test
    void aStudentWhoseWorkIsSlowIsNamedMeanwhile() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        LAUNCHER.toString(),
                        "grade",
                        withAnEndlessTest().toString(),
                        put("class/ann.s", bytes(TICKET)).toString(),
                        "--out",
                        folder.resolve("out").toString())
                .start();
        try {
            assertThat(process.errorReader().readLine()).startsWith("slow: the work of ann has taken 5 s");
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void anAutograderThatRunsOutOfTimeKeepsWhatHasEnded() throws IOException {
        Tools.require("unzip");
        put("root/submission/lock.s", bytes(TICKET));
        Tools.succeed(LAUNCHER, "grade", withAnEndlessTest(), "--bundle", folder.resolve("autograder.zip"));
        Tools.succeed("unzip -q", folder.resolve("autograder.zip"), "-d", folder.resolve("root/source"));
        // Here time is up as soon as a test has been passed.
        String timeout = """
                timeout() {
                    shift
                    "$@" &
                    until grep -qs passed "$root/results/results.json"; do kill -0 $! || return 1; sleep 0.1; done
                    kill $!
                    return 124
                }
                """;
        Path script = write(
                "root/source/run_autograder", read("root/source/run_autograder").replace("status=0\n", timeout));

        Tools.succeed(script);
        JsonNode results = new ObjectMapper().readTree(read("root/results/results.json"));
        assertThat(results.get("score").asInt()).isOne();
        assertThat(results.get("output").asText()).isEqualTo("REVIEW: 'endless' is ungraded");
    }

    @Test
    void theBundleWritesResultsInGradescopesLayout() throws IOException {
        Tools.require("unzip", "time");
        Path assignment = Lockstep.example("assignments/semaphore");
        Path root = folder.resolve("auto grader");
        put("auto grader/submission/Semaphore.s", Files.readAllBytes(assignment.resolve("wrong/if.s")));
        Tools.succeed(
                LAUNCHER, "grade", assignment.resolve("assignment.toml"), "--bundle", folder.resolve("autograder.zip"));
        Tools.succeed("unzip -q", folder.resolve("autograder.zip"), "-d", root.resolve("source"));
        Files.copy(
                root.resolve("source/run_autograder"),
                root.resolve("run_autograder"),
                StandardCopyOption.COPY_ATTRIBUTES);
        assertThat(root.resolve("source/setup.sh")).isExecutable();
        assertThat(root.resolve("source/assignment/reference.s")).doesNotExist();

        assertThat(Long.parseLong(Tools.succeed("time -f %M", root.resolve("run_autograder"))
                        .err()
                        .strip()))
                .isLessThan(768_000);
        JsonNode results = new ObjectMapper().readTree(read("auto grader/results/results.json"));
        assertThat(results.get("tests").findValuesAsText("status")).containsExactly("passed", "failed", "failed");
        assertThat(results.at("/tests/1/output").asText())
                .contains("violation (mutual-exclusion)", "call pthread_cond_wait");
        assertThat(results.at("/tests/2").fieldNames())
                .toIterable()
                .containsExactly("name", "score", "max_score", "status", "output", "output_format", "visibility");
        assertThat(results.at("/tests/2/visibility").asText()).isEqualTo("after_published");
    }
}
