package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code grade --new}, and the assignments that it writes. */
class KindsTest extends Classroom {
    private static final Pattern STATED_FAILURE = Pattern.compile("^# Fails \"(.*)\"\\.$", Pattern.MULTILINE);
    private static final Pattern COMMAND = Pattern.compile("`lockstep ([^`]*)` \\|");
    private static final Pattern SUBMITTED = Pattern.compile("submit = \\[\"(.*)\"]");
    private static final Pattern TEST = Pattern.compile("^\\[\\[test]]$", Pattern.MULTILINE);

    static List<String> kinds() throws IOException {
        return filesIn(Lockstep.example("assignments")).stream()
                .map(kind -> kind.getFileName().toString())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void eachValidatesAndItsWrongSolutionsFailAsTheirHeadersSay(String kind) throws IOException {
        Path lab = written(kind);
        Outcome outcome = grade(lab.resolve("assignment.toml"), "--validate");

        assertThat(outcome.status()).as(outcome.out() + outcome.err()).isZero();
        assertThat(filesIn(lab.resolve("wrong"))).hasSizeGreaterThanOrEqualTo(3).allSatisfy(wrong -> {
            String failure = found(STATED_FAILURE, read(wrong)).get(0);
            assertThat(outcome.out())
                    .containsPattern(Pattern.quote(wrong.toString()) + ": \\d+ of 10\n  " + Pattern.quote(failure));
        });
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theHandoutHasACommandForEachTestThatARightSolutionPasses(String kind) {
        Path lab = written(kind);
        String assignment = read(lab.resolve("assignment.toml"));
        String submitted = found(SUBMITTED, assignment).get(0);
        List<String> commands = found(COMMAND, read(lab.resolve("README.md")));

        assertThat(commands).hasSize((int) TEST.matcher(assignment).results().count());
        for (String command : commands) {
            List<String> words = Lockstep.words(command).stream()
                    .map(word -> word.equals(submitted) ? "reference.s" : word)
                    .map(word -> word.endsWith(".s") ? lab.resolve(word).toString() : word)
                    .toList();
            Outcome outcome = Lockstep.command(words, new byte[0]);

            assertThat(Lockstep.words(command)).contains(submitted);
            assertThat(outcome.status()).as(command).isZero();
            assertThat(outcome.out() + outcome.err()).as(command).doesNotContain("warning", "FAILED");
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aRightSolutionOfAnotherDesignGetsFullMarks(String kind) throws IOException {
        Path others = Lockstep.ROOT.resolve("tests/src/test/solutions").resolve(kind);

        assertThat(mark(written(kind).resolve("assignment.toml"), others).values())
                .hasSameSizeAs(filesIn(others))
                .allSatisfy(row -> assertThat(row).containsEntry("score", "10"));
    }

    @ParameterizedTest
    @CsvSource({
        "Spin-Lock, spinlock",
        "FAIR_LOCK, fair_lock",
        "rwlock, read_write_lock",
        "read-write-lock, read_write_lock",
        "condition, condition_variable",
        "condvar, condition_variable",
        "futex, futex_mutex",
        "buffer, bounded_buffer"
    })
    void aKindGoesByItsNaturalNames(String word, String kind) {
        assertThat(grade("--new", word, folder).out()).startsWith("Wrote the " + kind + " assignment");
    }

    @Test
    void aKindThatIsMissingUnknownOrAmbiguousListsThem() throws IOException {
        for (Outcome outcome :
                List.of(grade("--new"), grade("--new", "monitor", folder), grade("--new", "lock", folder))) {
            assertThat(outcome.err()).contains(kinds()).contains("A read-write lock");
            assertThat(outcome.status()).isEqualTo(2);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void itNeedsOneFolderAndNoOtherJob() {
        assertThat(grade("--new", "barrier").err()).contains("needs a KIND and a DIR");
        assertThat(grade("--new", "barrier", folder, folder).err()).contains("needs a KIND and a DIR");
        assertThat(grade("--new", "barrier", folder, "--validate").err()).contains("give one of");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"reference.s", "wrong"})
    void nothingIsWrittenIfATeachersFileIsInTheWay(String name) throws IOException {
        Path own = write(name, "mine");
        Outcome outcome = grade("--new", "barrier", folder);

        assertThat(outcome.err()).contains(own.toString(), "nothing was written");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(filesIn(folder)).containsExactly(own);
        assertThat(own).hasContent("mine");
    }

    @Test
    void itSaysWhatToHandOutAndWhatToRunNext() {
        assertThat(grade("--new", "spinlock", folder.resolve("lab 1")).out())
                .contains(
                        "for students: README.md, lock.s, two_locks.s\n",
                        "lockstep grade '" + folder.resolve("lab 1/assignment.toml") + "' --validate\n");
    }

    private Path written(String kind) {
        Path lab = folder.resolve("lab");
        assertThat(grade("--new", kind, lab).status()).isZero();
        return lab;
    }

    private static List<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }

    private static List<Path> filesIn(Path place) throws IOException {
        try (Stream<Path> files = Files.list(place)) {
            return files.sorted().toList();
        }
    }
}
