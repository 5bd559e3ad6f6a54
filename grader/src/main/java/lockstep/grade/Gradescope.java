package lockstep.grade;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assignment.Assignment;
import lockstep.assignment.TestCase;
import lockstep.source.Resources;

/** What Gradescope takes: an autograder to upload, and the results that it writes. */
public final class Gradescope {
    private static final List<String> SCRIPTS = List.of("setup.sh", "run_autograder");

    private static final String REVIEW = "REVIEW: this test reached no verdict, so a person should look at it.";

    private Gradescope() {}

    /** The text of results.json. Gradescope itself withholds the tests that are not visible yet. */
    public static byte[] results(Report report) {
        ObjectNode results = new ObjectMapper()
                .createObjectNode()
                .put("score", Results.plain(report.score()))
                .put("output", summaryOf(report))
                .put("output_format", "text");
        ArrayNode tests = results.putArray("tests");
        for (Mark mark : report.marks()) {
            TestCase test = mark.test();
            Finding finding = mark.finding();
            tests.addObject()
                    .put("name", test.name())
                    .put("score", Results.plain(mark.points()))
                    .put("max_score", Results.plain(test.points()))
                    .put("status", finding.isPassed() ? "passed" : "failed")
                    .put("output", (mark.needsReview() ? REVIEW + "\n" : "") + mark.output())
                    .put("output_format", "text")
                    .put("visibility", test.visibility().label());
        }
        return Results.bytesOf(results);
    }

    /** Students see this at once, so it names no test that is withheld. */
    private static String summaryOf(Report report) {
        Stream<String> flags = report.marks().stream()
                .filter(Mark::needsReview)
                .map(mark -> mark.test().visibility() == TestCase.Visibility.VISIBLE
                        ? mark.flag()
                        : "REVIEW: a test that is not shown reached no verdict")
                .distinct();
        return Stream.concat(flags, report.remarks().stream()).collect(Collectors.joining("\n"));
    }

    /** The zip to upload. It holds the tests and Lockstep's jar, but no solution. */
    public static byte[] bundle(Assignment assignment, Path jar) throws IOException {
        List<Path> files = Stream.concat(Stream.of(assignment.file()), assignment.files().paths().stream())
                .map(file -> file.toAbsolutePath().normalize())
                .distinct()
                .toList();
        Path root = requireNonNull(files.get(0).getParent());
        for (Path file : files) {
            while (!file.startsWith(root)) {
                root = requireNonNull(root.getParent());
            }
        }
        Path draft = Files.createTempDirectory("lockstep").resolve("autograder.zip");
        try {
            try (FileSystem zip =
                    FileSystems.newFileSystem(draft, Map.of("create", true, "enablePosixFileAttributes", true))) {
                String quotedName = nameIn(root, files.get(0)).replace("'", "'\\''");
                for (String script : SCRIPTS) {
                    String text = Resources.text(Gradescope.class, script).replace("@ASSIGNMENT@", quotedName);
                    put(zip, script, text.getBytes(StandardCharsets.UTF_8), "rwxr-xr-x");
                }
                put(zip, "lockstep.jar", Files.readAllBytes(jar), "rw-r--r--");
                for (Path file : files) {
                    put(zip, nameIn(root, file), Files.readAllBytes(file), "rw-r--r--");
                }
            }
            return Files.readAllBytes(draft);
        } finally {
            Files.deleteIfExists(draft);
            Files.delete(requireNonNull(draft.getParent()));
        }
    }

    private static String nameIn(Path root, Path file) {
        return "assignment/" + root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    private static void put(FileSystem zip, String name, byte[] bytes, String permissions) throws IOException {
        Path entry = zip.getPath("/", name);
        Files.createDirectories(requireNonNull(entry.getParent()));
        Files.setPosixFilePermissions(Files.write(entry, bytes), PosixFilePermissions.fromString(permissions));
    }
}
