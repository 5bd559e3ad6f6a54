package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import lockstep.grade.BuildDigest;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import org.junit.jupiter.api.Test;

/** Results are reused by the build that found them, and by no other, whatever its version. */
class BuildsTest extends Classroom {
    private static final String ASSIGNMENT =
            "submit = ['lock.s']\n[[test]]\nname = 'Exclusion'\npoints = 1\nmode = 'check'\nlock = 'my'\n";

    @Test
    void aJarThatIsPackedAgainReusesResultsAndOneThatHasChangedDoesNot() throws IOException {
        Path jar = Files.copy(Lockstep.ROOT.resolve("repl/target/lockstep.jar"), folder.resolve("lockstep.jar"));
        write("a.toml", ASSIGNMENT);
        put("class/ada.s", bytes(TICKET));
        assertThat(markWith(jar)).contains("Tested 1 of 1");

        try (FileSystem files = FileSystems.newFileSystem(jar)) {
            Files.setLastModifiedTime(files.getPath("lockstep/cli/Main.class"), FileTime.fromMillis(0));
            Path manifest = files.getPath("META-INF/MANIFEST.MF");
            Files.writeString(manifest, Files.readString(manifest).replaceFirst("(Implementation-Version: )", "$19"));
        }
        assertThat(markWith(jar)).contains("Tested 0 of 1");

        try (FileSystem files = FileSystems.newFileSystem(jar)) {
            Files.writeString(files.getPath("lockstep/compare/driver.s"), "nop\n", StandardOpenOption.APPEND);
        }
        assertThat(markWith(jar)).contains("Tested 1 of 1");
    }

    @Test
    void theVerdictOfAnotherBuildIsNotTakenOver() throws IOException {
        Path assignment = write("a.toml", ASSIGNMENT);
        Path submissions = put("class/ada.s", bytes(TICKET)).getParent();
        mark(assignment, submissions);
        String record = read("out/results/ada.json");
        String wrong = record.replace("passed", "failed");

        write("out/results/ada.json", wrong);
        assertThat(mark(assignment, submissions).get("ada")).containsEntry("score", "0");

        write("out/results/ada.json", wrong.replace("\"build\" : \"", "\"build\" : \"another"));
        assertThat(mark(assignment, submissions).get("ada")).containsEntry("score", "1");
        assertThat(read("out/results/ada.json")).isEqualTo(record);
    }

    @Test
    void theDigestGoesByNamesAndBytesHoweverTheyArePacked() throws IOException {
        Path jar = put("all.jar", zip(Map.of("a/A.class", bytes("one"), "b/library.bin", bytes("two"))));
        put("first/a/A.class", bytes("one"));
        Path library = put("second/b/library.bin", bytes("two"));
        List<Path> modules = List.of(folder.resolve("second"), folder.resolve("first"));
        String digest = BuildDigest.of(List.of(jar));
        assertThat(BuildDigest.of(modules)).isEqualTo(digest);

        Files.writeString(library, "twp");
        assertThat(BuildDigest.of(modules)).isNotEqualTo(digest);

        Files.move(Files.writeString(library, "two"), library.resolveSibling("other.bin"));
        assertThat(BuildDigest.of(modules)).isNotEqualTo(digest);
    }

    private String markWith(Path jar) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        Outcome outcome = Tools.succeed(
                java,
                "-jar",
                jar,
                "grade",
                folder.resolve("a.toml"),
                folder.resolve("class"),
                "--out",
                folder.resolve("out"));
        return outcome.out();
    }
}
