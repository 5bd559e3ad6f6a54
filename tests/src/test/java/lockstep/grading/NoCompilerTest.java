package lockstep.grading;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import lockstep.request.ProgramBuilder;
import lockstep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A compiler would read any file of the teacher's that a submission names, so grading starts none. */
class NoCompilerTest extends Classroom {
    private static final String TEST = "[[test]]\nname = 't'\npoints = 1\nmode = 'run'\n";
    private static final String C = "int main(void) {\n    return 0;\n}\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            work.c | seed = 1            | work.c is C, and grading starts no compiler
            work.s | with = ['driver.c'] | driver.c is C, and grading starts no compiler
            work.s | cc = 'gcc'          | 'cc'
            work.s | define = { N = 'x' }  | -D N
            """)
    void anAssignmentCannotAskForOne(String submit, String key, String message) {
        write("driver.c", C);
        Outcome outcome = grade(
                write("a.toml", "submit = ['" + submit + "']\n" + TEST + key + "\n"),
                write(submit, C),
                "--gradescope",
                "-");

        assertThat(outcome.err()).contains(message).containsOnlyOnce("error:");
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void aSubmissionInCIsToldWhatToHandIn() throws IOException {
        assertThat(markOne(TEST, C).toString()).contains("this looks like C", "gcc -S");

        Outcome inAFolder =
                grade(folder.resolve("a.toml"), put("two/work.c", bytes(C)).getParent(), "--gradescope", "-");
        assertThat(inAFolder.out()).contains("work.c is C, and grading starts no compiler");
        assertThat(inAFolder.json().at("/tests/0/status").asText()).isEqualTo("failed");

        Outcome alone = grade(folder.resolve("a.toml"), folder.resolve("two/work.c"), "--gradescope", "-");
        assertThat(alone.out()).contains("gcc -S");
        assertThat(alone.json().at("/tests/0/status").asText()).isEqualTo("failed");
    }

    @Test
    void theGraderHasNoWayToOne() {
        String[] grader = {
            "lockstep.roster", "lockstep.assignment", "lockstep.confine", "lockstep.grade", "lockstep.marking"
        };
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("lockstep.compile")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(ProgramBuilder.class, ProcessBuilder.class)
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages(grader));
    }
}
