package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lockstep.gradebook.Enrolment;
import lockstep.gradebook.Gradebook;
import lockstep.roster.CanvasGroups;
import lockstep.roster.Download;
import lockstep.roster.Student;
import lockstep.roster.Submission;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** In random classes, each row gets the mark of its own student's work, and a row without work gets none. */
class ShuffledClassesTest extends Classroom {
    private static final int CLASSES = 60;
    private static final List<String> WANTED = List.of("lock.s");

    @ParameterizedTest
    @EnumSource
    void everyMarkReachesItsOwnRowAndNoOther(RandomClass.Route route) throws IOException {
        for (int seed = 0; seed < CLASSES; seed++) {
            check(seed, route, 6 + seed % 20);
        }
    }

    @ParameterizedTest
    @EnumSource
    @Timeout(60)
    void soItDoesAmongThousandsOfNamesakes(RandomClass.Route route) throws IOException {
        check(route.ordinal(), route, 3000);
    }

    private void check(int seed, RandomClass.Route route, int size) throws IOException {
        RandomClass course = new RandomClass(seed, route, size);
        String book = course.gradebook();
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(course.delimiter)
                .setHeader()
                .get();
        try (CSVParser rows = CSVParser.parse(filled(course, book).replace("\uFEFF", ""), format)) {
            List<String> marks =
                    rows.stream().map(row -> row.get(course.scoreHeading())).toList();
            assertThat(marks.subList(marks.size() - course.listed.size(), marks.size()))
                    .as("seed %d: %s\n%s", seed, course.files, book)
                    .isEqualTo(course.listed.stream()
                            .map(person -> person.work() == 0 ? "" : Integer.toString(person.work()))
                            .toList());
        }
    }

    /** No work is run: each file holds just its score. */
    private String filled(RandomClass course, String book) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        course.files.forEach((name, text) -> files.put(name, bytes(text)));
        CanvasGroups groups = course.hasTeams && course.route == RandomClass.Route.CANVAS
                ? CanvasGroups.read(write("groups.csv", course.groups()))
                : CanvasGroups.none();
        Gradebook gradebook = Gradebook.read(write("book.csv", book), "Lock", Optional.empty());
        try (Download download = new Download(put("class.zip", zip(files)), List.of())) {
            Enrolment enrolment = gradebook.enrol(download.asClass(WANTED, groups));
            Map<Student, BigDecimal> scores = new HashMap<>();
            for (Submission submission : enrolment.roster().withNamesakesApart().submissions()) {
                BigDecimal score = submission.open(WANTED).sources().stream()
                        .map(source -> new BigDecimal(source.text()))
                        .findFirst()
                        .orElse(BigDecimal.ZERO);
                submission.students().forEach(student -> scores.put(student, score));
            }
            return new String(gradebook.filled(enrolment, scores, BigDecimal.valueOf(100)), StandardCharsets.UTF_8);
        }
    }
}
