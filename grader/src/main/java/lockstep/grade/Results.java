package lockstep.grade;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import lockstep.assignment.Assignment;
import lockstep.assignment.TestCase;
import lockstep.roster.GradingException;
import lockstep.roster.Spreadsheet;
import lockstep.roster.Student;
import lockstep.source.WholeFiles;

/** The folder that grading writes to. Every file is written whole, so a run that is killed loses only work in hand. */
public final class Results {
    private static final int FORMAT = 1;

    private final ObjectMapper json = new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    private final Path folder;
    private final String build;

    /** {@code build} is the {@link BuildDigest} of the Lockstep that is marking. */
    public Results(Path folder, String build) {
        this.folder = folder;
        this.build = build;
        try {
            Files.createDirectories(folder.resolve("results"));
            Files.createDirectories(folder.resolve("feedback"));
        } catch (FileAlreadyExistsException e) {
            throw new GradingException("cannot write to " + folder + ": it is a file, and not a folder");
        } catch (IOException e) {
            throw GradingException.of("write to", folder, e);
        }
    }

    /** What this build has found for a student before, by fingerprint. A damaged file counts as none. */
    public Map<String, Finding> load(Student student) {
        Path file = folder.resolve(recordOf(student));
        try {
            JsonNode stored = json.readTree(Files.readAllBytes(file));
            if (stored.path("format").asInt() > FORMAT) {
                throw new GradingException(file + " was written by a later release of Lockstep; use another --out");
            }
            // Another build may have reached another verdict.
            if (!stored.path("build").asText().equals(build)) {
                return Map.of();
            }
            Map<String, Finding> findings = new HashMap<>();
            for (Map.Entry<String, JsonNode> each : stored.path("findings").properties()) {
                JsonNode found = each.getValue();
                findings.put(
                        each.getKey(),
                        new Finding(
                                Finding.Status.valueOf(
                                        found.path("status").asText().toUpperCase(Locale.ROOT)),
                                found.path("reason").asText(),
                                found.path("cause").asText(),
                                found.path("detail").asText(),
                                found.path("story").asText(),
                                Set.of(json.treeToValue(found.withArrayProperty("used"), String[].class))));
            }
            return findings;
        } catch (IOException | IllegalArgumentException e) {
            return Map.of();
        }
    }

    public void store(Report report, Map<String, Finding> findings, String page) {
        ObjectNode stored = describe(json.createObjectNode().put("format", FORMAT), report, true);
        stored.put("build", build);
        ObjectNode kept = stored.putObject("findings");
        findings.forEach((fingerprint, finding) -> kept.putObject(fingerprint)
                .put("status", finding.status().label())
                .put("reason", finding.reason())
                .put("cause", finding.cause())
                .put("detail", finding.detail())
                .put("story", finding.frames())
                .set("used", json.valueToTree(new TreeSet<>(finding.used()))));
        write(pageOf(report.student()), page.getBytes(StandardCharsets.UTF_8));
        write(recordOf(report.student()), bytesOf(stored));
    }

    /** Writes the files that cover the whole class, and clears away what a killed run left half written. */
    public void finish(Assignment assignment, List<Report> reports) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.of(
                        Stream.of("student", "score", "max_score"),
                        assignment.tests().stream().map(test -> Spreadsheet.text(test.name())),
                        Stream.of("remarks"))
                .flatMap(cells -> cells)
                .toList());
        ObjectNode all = json.createObjectNode().put("format", FORMAT).put("title", assignment.title());
        ArrayNode students = all.putArray("students");
        for (Report report : reports) {
            List<String> row = new ArrayList<>(List.of(
                    Spreadsheet.text(report.student().name()),
                    Spreadsheet.number(report.score()),
                    Spreadsheet.number(assignment.maximum())));
            report.marks().forEach(mark -> row.add(Spreadsheet.number(mark.points())));
            row.add(Spreadsheet.text(String.join("; ", remarksOn(report))));
            rows.add(row);
            describe(students.addObject(), report, false);
        }
        write("grades.csv", Spreadsheet.write(rows, ','));
        write("grades.json", bytesOf(all));
        try (Stream<Path> files = Files.walk(folder, 2)) {
            for (Path draft : files.filter(WholeFiles::isUnfinished).toList()) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw GradingException.of("tidy", folder, e);
        }
    }

    /** Writes a file, unless it already holds the same. */
    public void write(String name, byte[] bytes) {
        Path file = folder.resolve(name);
        try {
            if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
                WholeFiles.write(file, bytes);
            }
        } catch (IOException e) {
            throw GradingException.of("write", file, e);
        }
    }

    /** Flags come first, then what was noticed about the files, and then why they could not even be tried. */
    private static List<String> remarksOn(Report report) {
        Stream<String> hurdles = report.findings().stream()
                .filter(Finding::isFailureToBuild)
                .map(Finding::reason)
                .distinct();
        return Stream.of(report.flags().stream(), report.remarks().stream(), hurdles)
                .flatMap(some -> some)
                .toList();
    }

    private static ObjectNode describe(ObjectNode node, Report report, boolean withFeedback) {
        node.put("student", report.student().name());
        report.student().idTexts().forEach(node.putArray("ids")::add);
        node.put("score", plain(report.score()))
                .put("max_score", plain(report.assignment().maximum()))
                .put("feedback", pageOf(report.student()));
        remarksOn(report).forEach(node.putArray("remarks")::add);
        ArrayNode tests = node.putArray("tests");
        for (Mark mark : report.marks()) {
            TestCase test = mark.test();
            Finding finding = mark.finding();
            ObjectNode result = tests.addObject()
                    .put("name", test.name())
                    .put("score", plain(mark.points()))
                    .put("max_score", plain(test.points()))
                    .put("status", finding.status().label())
                    .put("reason", finding.reason())
                    .put("cause", finding.cause());
            if (withFeedback) {
                result.put("output", mark.output());
            }
        }
        return node;
    }

    static BigDecimal plain(BigDecimal number) {
        return new BigDecimal(Spreadsheet.number(number));
    }

    static byte[] bytesOf(ObjectNode node) {
        try {
            DefaultPrettyPrinter printer =
                    new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
            return (new ObjectMapper().writer(printer).writeValueAsString(node) + "\n")
                    .getBytes(StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String recordOf(Student student) {
        return "results/" + student.fileStem() + ".json";
    }

    /** Where a student's feedback is, from the folder. */
    public static String pageOf(Student student) {
        return "feedback/" + student.fileStem() + ".html";
    }
}
