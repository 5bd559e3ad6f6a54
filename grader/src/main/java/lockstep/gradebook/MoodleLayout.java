package lockstep.gradebook;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.roster.GradingException;
import lockstep.roster.Id;
import lockstep.roster.Names;
import lockstep.roster.Table;

/**
 * Reads Moodle's grading worksheet. Its headings are translated, but its order is fixed: the identifier; the name and
 * further ids, unless marking is anonymous; the status; perhaps the group and the marker; the grade; its maximum or its
 * scale; and then words, such as whether the grade can be changed.
 */
final class MoodleLayout {
    /** "Participant 14", in any language. */
    private static final Pattern PARTICIPANT = Pattern.compile("(?<word>\\p{L}[^\\d,;]*?) ?(?<number>\\d+)");

    /** After the identifier and the status. */
    private static final int FIRST_GRADE_COLUMN = 2;

    /** After the group and the marker too. */
    private static final int LAST_ANONYMOUS_GRADE_COLUMN = 4;

    private final Table table;
    private final int id;
    private final List<List<String>> people;

    private MoodleLayout(Table table) {
        this.table = table;
        this.id = table.column("identifier").orElse(0);
        this.people = table.rows().stream().filter(this::isPerson).toList();
    }

    static boolean fits(Table table) {
        if (table.columns(heading -> !heading.isEmpty()).length <= FIRST_GRADE_COLUMN) {
            return table.has("identifier") && table.has("grade");
        }
        List<String> firsts = table.rows().stream()
                .map(row -> row.get(0))
                .filter(cell -> !cell.isBlank())
                .toList();
        return table.has("identifier")
                || (wordOf(table.headings().get(0)).isEmpty()
                        && !firsts.isEmpty()
                        && !wordOf(firsts.get(0)).isEmpty()
                        && firsts.stream()
                                        .map(MoodleLayout::wordOf)
                                        .filter(word -> !word.isEmpty())
                                        .distinct()
                                        .count()
                                == 1);
    }

    static Layout of(Table table, Optional<String> column) {
        return new MoodleLayout(table).read(column);
    }

    /** What comes before the number in an identifier; nothing if the cell is none. */
    static String wordOf(String cell) {
        Matcher parts = PARTICIPANT.matcher(Id.tidy(cell));
        return parts.matches() ? parts.group("word") : "";
    }

    private Layout read(Optional<String> column) {
        int grade =
                column.map(this::named).orElseGet(() -> table.column("grade").orElseGet(this::gradeByPosition));
        if (table.has("scale") || isScale(grade + 1)) {
            throw scaleRefusal(grade);
        }
        OptionalInt name = nameColumn(grade);
        if (grade == id || name.equals(OptionalInt.of(grade))) {
            throw new GradingException("--column names a column of " + table.file() + " that says who a student is");
        }
        int maximum = table.column("maximum grade").orElse(grade + 1);
        boolean hasMaximum = table.has("maximum grade") ? !all(maximum, String::isBlank) : isMaximum(maximum);
        boolean showsName = name.isPresent() && (table.has("full name") || !mayBeStatus(name.getAsInt(), grade));
        IdColumns others = new IdColumns(table, grade);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < table.rows().size(); i++) {
            List<String> cells = table.rows().get(i);
            if (isPerson(cells)) {
                int number = table.firstRow() + i;
                boolean isNamed = showsName && !cells.get(name.getAsInt()).isBlank();
                Optional<BigDecimal> outOf =
                        hasMaximum ? Points.maximum(cells.get(maximum), table, number) : Optional.empty();
                rows.add(new Row(
                        number,
                        Names.stripped(cells.get(isNamed ? name.getAsInt() : id)),
                        others.of(cells, participant(cells.get(id))),
                        cells,
                        outOf));
            }
        }
        return new Layout(
                Layout.Platform.MOODLE,
                rows,
                id,
                !table.has("identifier"),
                name.stream().boxed().toList(),
                table.column("group"),
                grade);
    }

    private boolean isPerson(List<String> cells) {
        return table.has("identifier")
                ? !cells.get(id).isBlank() && !cells.equals(table.headings())
                : !wordOf(cells.get(id)).isEmpty();
    }

    private static Id participant(String cell) {
        Matcher parts = PARTICIPANT.matcher(Id.tidy(cell));
        return new Id(Id.Kind.MOODLE_PARTICIPANT, parts.matches() ? parts.group("number") : Id.tidy(cell));
    }

    private int named(String heading) {
        return table.column(Names.folded(heading))
                .orElseThrow(() -> askForColumn(table.file() + " has no column called '" + heading + "'"));
    }

    /** The column before the maximum, if only one can be that. */
    private int gradeByPosition() {
        int[] found = IntStream.range(FIRST_GRADE_COLUMN, table.headings().size())
                .filter(column -> isScale(column + 1)
                        || (all(column, cell -> cell.isBlank() || Points.isNumber(cell))
                                && isMaximum(column + 1)
                                && all(column + 2, cell -> cell.codePoints().anyMatch(Character::isLetter))))
                .toArray();
        if (found.length != 1) {
            throw askForColumn("cannot tell which column of " + table.file() + " is for the grades");
        }
        return found[0];
    }

    private OptionalInt nameColumn(int grade) {
        if (table.has("full name")) {
            return table.column("full name");
        }
        boolean follows = id == 0
                && grade > FIRST_GRADE_COLUMN
                && !Names.folded(table.headings().get(1)).equals("status");
        return follows ? OptionalInt.of(1) : OptionalInt.empty();
    }

    /** An anonymous worksheet has the status where others have the name, and a status is the same in many rows. */
    private boolean mayBeStatus(int column, int grade) {
        return grade <= LAST_ANONYMOUS_GRADE_COLUMN && 2 * distinct(column) <= people.size();
    }

    private boolean isMaximum(int column) {
        return all(column, Points::isNumber) && distinct(column) == 1;
    }

    /** Every row lists the scale's steps, one to a line. */
    private boolean isScale(int column) {
        return all(column, cell -> cell.strip().contains("\n")) && distinct(column) == 1;
    }

    private boolean all(int column, Predicate<String> test) {
        return column < table.headings().size() && people.stream().allMatch(row -> test.test(row.get(column)));
    }

    private long distinct(int column) {
        return people.stream().map(row -> row.get(column).strip()).distinct().count();
    }

    private GradingException scaleRefusal(int grade) {
        int column = table.column("scale").orElse(grade + 1);
        String steps = people.stream()
                .findFirst()
                .map(row -> " (" + row.get(column).strip().replaceAll("\\s*\n\\s*", ", ") + ")")
                .orElse("");
        return new GradingException("the column '" + table.headings().get(grade) + "' of " + table.file()
                + " is a scale" + steps + ", and takes no points; grade the assignment in points in Moodle and download"
                + " the worksheet again, or leave out --gradebook");
    }

    private GradingException askForColumn(String trouble) {
        return new GradingException(trouble + "; name one with --column"
                + table.headings().stream()
                        .filter(heading -> !heading.isBlank())
                        .map(heading -> "\n  " + heading)
                        .collect(Collectors.joining()));
    }
}
