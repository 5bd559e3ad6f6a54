package lockstep.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;

/** Assignments that were written for 0.1.0, and the folders that it marked them into, still work. */
class GradesTest extends Workspace {
    private static final Path STORED = Lockstep.ROOT.resolve("tests/src/test/released/0.1.0/grading");
    private static final Path ASSIGNMENT = STORED.resolve("assignment.toml");
    private static final Path CLASS = STORED.resolve("class");
    private static final Path MARKS = STORED.resolve("marks");
    private static final List<String> STUDENTS = List.of("ada", "ben", "cy", "dee");

    @Test
    void aResultsFolderReopensWithTheSameMarks() throws IOException {
        Path marks = copyOfMarks();
        grade(ASSIGNMENT, CLASS, "--out", marks);

        assertThat(marks.resolve("grades.csv")).hasSameBinaryContentAs(MARKS.resolve("grades.csv"));
        StoredJson.assertKeeps(
                StoredJson.read(marks.resolve("grades.json")), StoredJson.read(MARKS.resolve("grades.json")));
        for (String student : STUDENTS) {
            StoredJson.assertKeeps(recordOf(student, marks), recordOf(student, MARKS));
            assertThat(marks.resolve("feedback/" + student + ".html")).isNotEmptyFile();
        }
    }

    @Test
    void reopeningKeepsTheRecordsOfStudentsWhoAreNotMarkedAgain() throws IOException {
        Path marks = copyOfMarks();
        Path late = Files.createDirectories(folder.resolve("late"));
        Files.copy(CLASS.resolve("ada/lock.s"), late.resolve("eve.s"));
        Files.copy(CLASS.resolve("ben/lock.s"), late.resolve("fay.s"));
        grade(ASSIGNMENT, late, "--out", marks);

        for (String student : STUDENTS) {
            String record = "results/" + student + ".json";
            assertThat(marks.resolve(record)).hasSameBinaryContentAs(MARKS.resolve(record));
        }
    }

    @Test
    void gradescopeIsToldTheSame() {
        StoredJson.assertKeeps(
                grade(ASSIGNMENT, CLASS.resolve("ben"), "--gradescope", "-").json(),
                StoredJson.read(STORED.resolve("gradescope.json")));
    }

    @Test
    void everyOptionOfATestStillWorks() {
        StoredJson.assertKeeps(
                grade(STORED.resolve("options.toml"), CLASS.resolve("ada"), "--gradescope", "-")
                        .json(),
                StoredJson.read(STORED.resolve("options.json")));
    }

    @Test
    void mistakesInOptionsAreReportedAtTheSameKeysInTheSameWords() {
        String err = Lockstep.command("grade", STORED.resolve("mistakes.toml"), "--validate")
                .err()
                .replace(STORED + "/", "");
        assertThat(err.lines().filter(line -> line.contains(": error: ")))
                .containsExactlyElementsOf(
                        read(STORED.resolve("mistakes.txt")).lines().toList());
    }

    private static Outcome grade(Object... arguments) {
        Outcome outcome = Lockstep.command(
                Stream.concat(Stream.of("grade"), Stream.of(arguments).map(String::valueOf))
                        .toList(),
                new byte[0]);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    private Path copyOfMarks() throws IOException {
        Path copy = folder.resolve("marks");
        try (Stream<Path> files = Files.walk(MARKS)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(MARKS.relativize(file)));
            }
        }
        return copy;
    }

    /** The keys of the findings are fingerprints, which may change, so they are put in an order of their own. */
    private static JsonNode recordOf(String student, Path marks) {
        ObjectNode record = (ObjectNode) StoredJson.read(marks.resolve("results/" + student + ".json"));
        List<JsonNode> findings = record.get("findings").properties().stream()
                .map(Map.Entry::getValue)
                .sorted(Comparator.comparing(finding -> finding.path("detail").asText()))
                .toList();
        record.putArray("findings").addAll(findings);
        return record;
    }
}
