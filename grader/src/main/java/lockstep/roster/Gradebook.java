package lockstep.roster;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** A gradebook from Canvas or a grading worksheet from Moodle, to be filled in and uploaded again. */
public final class Gradebook {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t');
    private static final Pattern CANVAS_ASSIGNMENT = Pattern.compile("(.*) \\(\\d+\\)");
    private static final Set<String> ID_COLUMNS =
            Set.of("id", "identifier", "sis user id", "sis login id", "id number", "email address");
    private static final String EXCUSED = "ex";
    private static final int DECIMALS = 2;

    private final Path file;
    private final char delimiter;
    private final List<List<String>> rows;
    private final List<String> headings;
    private final int nameColumn;
    private final int scoreColumn;

    /** The rows that have been given a student's score. */
    private final IdentityHashMap<List<String>, Student> owners = new IdentityHashMap<>();

    private Gradebook(Path file, char delimiter, List<List<String>> rows, String title, Optional<String> column) {
        this.file = file;
        this.delimiter = delimiter;
        this.rows = rows;
        this.headings = rows.get(0).stream().map(Gradebook::folded).toList();
        this.nameColumn = headings.contains("full name") ? headings.indexOf("full name") : headings.indexOf("student");
        this.scoreColumn = column.isEmpty() && isMoodles()
                ? headings.indexOf("grade")
                : canvasColumn(column.orElse(title), column.isEmpty());
        rows.forEach(row -> row.addAll(Collections.nCopies(Math.max(0, headings.size() - row.size()), "")));
    }

    /** Reads one. Canvas's column is the one that is named, or else the one with the assignment's title. */
    public static Gradebook read(Path file, String title, Optional<String> column) {
        String text;
        try {
            text = SourceFile.read(file).text();
        } catch (UnreadableSourceException e) {
            throw new GradingException(e.getMessage() + "; a gradebook must be saved as CSV");
        }
        String trouble = "it has neither Canvas's columns (Student, ID) nor Moodle's (Identifier, Full name, Grade)";
        for (char delimiter : DELIMITERS) {
            try {
                List<List<String>> rows = Spreadsheet.read(text, delimiter).stream()
                        .dropWhile(row -> !isHeading(row))
                        .toList();
                if (!rows.isEmpty()) {
                    return new Gradebook(file, delimiter, rows, title, column);
                }
            } catch (IOException e) {
                trouble = delimiter == ',' && text.matches("(?s)[^\n;\t]*\n.*")
                        ? "it is not valid CSV: " + e.getMessage()
                        : trouble;
            }
        }
        throw new GradingException("cannot use " + file + " as a gradebook: " + trouble);
    }

    public Path file() {
        return file;
    }

    /** Finds each student's row, and returns those of the gradebook whom nobody's work matched. */
    public List<Student> enrol(List<Student> students) {
        Map<String, List<List<String>>> index = new HashMap<>();
        for (List<String> row : people()) {
            labelsOf(row)
                    .forEach(label -> index.computeIfAbsent(label, unused -> new ArrayList<>())
                            .add(row));
        }
        Function<Stream<String>, Stream<List<String>>> freeRows =
                labels -> labels.map(label -> index.getOrDefault(label, List.of()))
                        .filter(found -> found.size() == 1)
                        .map(found -> found.get(0))
                        .filter(row -> !owners.containsKey(row));
        // An id is surer than a name, so every id has its turn first.
        List<Student> unplaced = new ArrayList<>();
        for (Student student : students) {
            freeRows.apply(student.ids().stream().map(id -> "id " + folded(id)))
                    .findFirst()
                    .ifPresentOrElse(row -> owners.put(row, student), () -> unplaced.add(student));
        }
        for (Student student : unplaced) {
            freeRows.apply(Stream.of("id " + folded(student.name()), "name " + letters(student.name())))
                    .filter(row -> !isAnothers(row, student))
                    .findFirst()
                    .ifPresent(row -> owners.put(row, student));
        }
        return people().stream()
                .filter(row -> !owners.containsKey(row))
                .map(row -> new Student(
                        row.get(nameColumn).strip(),
                        row.get(nameColumn) + "_" + String.join("_", idsOf(row)),
                        idsOf(row),
                        !isMoodles()))
                .toList();
    }

    /** Canvas numbers a student alike in the gradebook and in the zip, so another number is a namesake's. */
    private boolean isAnothers(List<String> row, Student student) {
        return !isMoodles() && student.isFromCanvas() && Collections.disjoint(idsOf(row), student.ids());
    }

    public boolean has(Student student) {
        return owners.containsValue(student);
    }

    /** The file with the scores in it, scaled to its own maximum. Rows without a submission stay as they were. */
    public byte[] filled(Map<Student, BigDecimal> scores, BigDecimal maximum) {
        for (List<String> row : people()) {
            BigDecimal score = owners.containsKey(row) ? scores.get(owners.get(row)) : null;
            if (score != null && !folded(row.get(scoreColumn)).equals(EXCUSED)) {
                BigDecimal scaled = maximum.signum() == 0
                        ? score
                        : score.multiply(maximumOf(row).orElse(maximum))
                                .divide(maximum, DECIMALS, RoundingMode.HALF_UP);
                row.set(
                        scoreColumn,
                        Spreadsheet.number(scaled).replace('.', maximumCell(row).contains(",") ? ',' : '.'));
            }
            row.set(nameColumn, Spreadsheet.text(row.get(nameColumn)));
        }
        return Spreadsheet.write(rows, delimiter);
    }

    private Optional<BigDecimal> maximumOf(List<String> row) {
        return Optional.of(maximumCell(row).strip().replace(',', '.'))
                .filter(text -> text.matches("\\d{1,9}(\\.\\d{1,9})?"))
                .map(BigDecimal::new)
                .filter(number -> number.signum() > 0);
    }

    private String maximumCell(List<String> row) {
        if (headings.contains("maximum grade")) {
            return row.get(headings.indexOf("maximum grade"));
        }
        return rows.stream()
                .filter(this::isPointsPossible)
                .findFirst()
                .map(points -> points.get(scoreColumn))
                .orElse("");
    }

    private List<List<String>> people() {
        return rows.stream()
                .skip(1)
                .filter(row -> !isPointsPossible(row)
                        && !row.get(nameColumn).isBlank()
                        && !idsOf(row).isEmpty())
                .toList();
    }

    private boolean isPointsPossible(List<String> row) {
        return folded(row.get(nameColumn)).equals("points possible");
    }

    private List<String> idsOf(List<String> row) {
        return IntStream.range(0, headings.size())
                .filter(column -> ID_COLUMNS.contains(headings.get(column)))
                .mapToObj(column -> row.get(column).strip().replaceFirst("^\\p{L}+\\s+(?=\\d+$)", ""))
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
    }

    /** Canvas writes "Last, First", and "lastfirst" in the names of files. */
    private Set<String> labelsOf(List<String> row) {
        Set<String> labels = new HashSet<>();
        idsOf(row)
                .forEach(id -> labels.addAll(
                        List.of("id " + folded(id), "id " + folded(id).replaceFirst("@.*", ""))));
        labels.add("name " + letters(row.get(nameColumn)));
        labels.add("name " + letters(row.get(nameColumn).replaceFirst("(.*),(.*)", "$2 $1")));
        labels.remove("name ");
        return labels;
    }

    private int canvasColumn(String title, boolean mayGuess) {
        List<Integer> assignments = IntStream.range(0, headings.size())
                .filter(column ->
                        CANVAS_ASSIGNMENT.matcher(headings.get(column)).matches())
                .boxed()
                .toList();
        List<Integer> named = IntStream.range(0, headings.size())
                .filter(column -> headings.get(column).equals(folded(title))
                        || headings.get(column).replaceFirst(" \\(\\d+\\)$", "").equals(folded(title)))
                .boxed()
                .toList();
        List<Integer> found = named.isEmpty() && mayGuess && assignments.size() == 1 ? assignments : named;
        if (found.size() != 1) {
            throw new GradingException(file + " has " + (found.isEmpty() ? "no column" : "several columns")
                    + " called '" + title + "'; name one with --column"
                    + assignments.stream()
                            .map(column -> "\n  " + rows.get(0).get(column))
                            .collect(Collectors.joining()));
        }
        return found.get(0);
    }

    private boolean isMoodles() {
        return headings.contains("identifier");
    }

    private static boolean isHeading(List<String> row) {
        List<String> words = row.stream().map(Gradebook::folded).toList();
        return words.containsAll(List.of("student", "id"))
                || words.containsAll(List.of("identifier", "full name", "grade"));
    }

    private static String folded(String text) {
        return text.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT);
    }

    private static String letters(String name) {
        return Normalizer.normalize(folded(name), Normalizer.Form.NFD).replaceAll("[^\\p{L}\\d]", "");
    }
}
