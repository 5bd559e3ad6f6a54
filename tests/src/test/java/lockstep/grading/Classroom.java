package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A base for tests that set an assignment and mark submissions. */
abstract class Classroom extends Workspace {
    static final Path FAIR_LOCK = Lockstep.example("assignments/fair_lock");

    static final String TICKET = """
my_acquire: movl $1, %eax; lock xaddl %eax, (%rdi)
1: cmpl %eax, 4(%rdi); jne 1b; ret
my_release: incl 4(%rdi); ret
""";

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }

    Path put(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }

    Outcome grade(Object... arguments) {
        return Lockstep.command(
                Stream.concat(Stream.of("grade"), Stream.of(arguments).map(String::valueOf))
                        .toList(),
                new byte[0]);
    }

    /** Marks a class into the folder "out", and returns the rows of grades.csv by student. */
    Map<String, Map<String, String>> mark(Path assignment, Path submissions, Object... options) throws IOException {
        Outcome outcome = grade(
                Stream.concat(Stream.of(assignment, submissions, "--out", folder.resolve("out")), Stream.of(options))
                        .toArray());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        try (CSVParser rows = CSVParser.parse(
                read("out/grades.csv").replace("\uFEFF", ""),
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            return rows.stream().collect(Collectors.toMap(row -> row.get("student"), row -> row.toMap()));
        }
    }

    String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    /** Marks one file, called work.s, against tests that are given as text; returns Gradescope's results. */
    JsonNode markOne(String assignment, String source) throws IOException {
        Outcome outcome = grade(
                write("a.toml", "submit = ['work.s']\n" + assignment),
                put("one/work.s", bytes(source)).getParent(),
                "--gradescope",
                "-");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome.json();
    }

    /** The same, but it returns the tests as the student's file under "out/results" has them. */
    JsonNode testsOf(String assignment, String source) throws IOException {
        mark(
                write("a.toml", "submit = ['work.s']\n" + assignment),
                put("one/work.s", bytes(source)).getParent());
        return new ObjectMapper().readTree(read("out/results/one.json")).get("tests");
    }

    /** The text of all files in and below a folder, by name. */
    Map<String, String> contents(String name) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                texts.put(folder.resolve(name).relativize(file).toString(), Files.readString(file));
            }
        }
        return texts;
    }
}
