package lockstep.gradebook;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import lockstep.roster.GradingException;
import lockstep.roster.Roster;
import lockstep.roster.Spreadsheet;
import lockstep.roster.Student;
import lockstep.roster.Table;

/** A gradebook from Canvas or a grading worksheet from Moodle, to be filled in and uploaded again. */
public final class Gradebook {
    private static final int DECIMALS = 2;

    /** Narrower than for names: a lone dash, a negative number or a teacher's list must be uploaded as it came. */
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*(=(?!\"[^\"]*\"$)|[+\\-@]\\S*[(|]).*");

    private final Table table;
    private final Layout layout;

    private Gradebook(Table table, Layout layout) {
        this.table = table;
        this.layout = layout;
    }

    /** Reads one. The scores go in the column that is named; else in Moodle's grade, or under the title in Canvas's. */
    public static Gradebook read(Path file, String title, Optional<String> column) {
        Table table = Table.find(file, each -> CanvasLayout.fits(each) || MoodleLayout.fits(each))
                .orElseThrow(() -> new GradingException("cannot use " + file + " as a gradebook: it has neither"
                        + " Canvas's columns (Student, ID) nor Moodle's (Identifier, Grade). In another language, keep"
                        + " the columns in the order in which they were exported"));
        return new Gradebook(
                table,
                CanvasLayout.fits(table) ? CanvasLayout.of(table, title, column) : MoodleLayout.of(table, column));
    }

    public Path file() {
        return table.file();
    }

    /** Finds each student's row. */
    public Enrolment enrol(Roster handedIn) {
        return Matching.of(table, layout, handedIn);
    }

    /** The file with the scores in it, scaled to its own maximum. Other rows stay as they were. */
    public byte[] filled(Enrolment enrolment, Map<Student, BigDecimal> scores, BigDecimal maximum) {
        List<List<String>> rows =
                new ArrayList<>(table.rows().stream().map(this::asText).toList());
        char sign = Points.decimalSign(table, layout);
        scores.forEach((student, score) -> enrolment.rowOf(student).ifPresent(row -> {
            BigDecimal scaled = maximum.signum() == 0
                    ? score
                    : score.multiply(row.maximum().orElse(maximum)).divide(maximum, DECIMALS, RoundingMode.HALF_UP);
            rows.get(row.number() - table.firstRow())
                    .set(layout.scoreColumn(), Spreadsheet.number(scaled).replace('.', sign));
        }));
        rows.add(0, table.headings());
        return Spreadsheet.write(rows, table.delimiter());
    }

    /** Students choose their names, their groups' names and their online text. */
    private List<String> asText(List<String> cells) {
        List<String> texts = new ArrayList<>();
        for (String cell : cells) {
            int column = texts.size();
            boolean isName =
                    layout.nameColumns().contains(column) || layout.teamColumn().orElse(-1) == column;
            texts.add(isName || FORMULA.matcher(cell).matches() ? Spreadsheet.text(cell) : cell);
        }
        return texts;
    }
}
