package lockstep.gradebook;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.roster.GradingException;
import lockstep.roster.Id;
import lockstep.roster.Names;
import lockstep.roster.Table;

/** Reads Canvas's gradebook: a name in one or two columns, the user's id, and later a column for each assignment. */
final class CanvasLayout {
    private static final Pattern ASSIGNMENT = Pattern.compile(".* \\(\\d+\\)");
    private static final int MOST_NAME_COLUMNS = 2;

    private CanvasLayout() {}

    static boolean fits(Table table) {
        return (table.has("id") && (table.has("student") || isSplit(table)))
                || (assignments(table).length > 0 && idByPosition(table).isPresent());
    }

    static Layout of(Table table, String title, Optional<String> column) {
        int id = table.column("id").orElseGet(() -> idByPosition(table).orElseThrow());
        List<Integer> names = nameColumns(table, id);
        int score = scoreColumn(table, column.orElse(title), column.isEmpty());
        if (score == id || names.contains(score)) {
            throw new GradingException("--column names a column of " + table.file() + " that says who a student is");
        }
        IdColumns others = new IdColumns(table, score);
        Function<List<String>, List<Id>> idsIn =
                cells -> others.of(cells, new Id(Id.Kind.CANVAS_USER, Id.tidy(cells.get(id))));
        Optional<BigDecimal> maximum = pointsRow(table, names, score, idsIn)
                .filter(row -> !table.rows().get(row).get(score).isBlank())
                .flatMap(row -> Points.maximum(table.rows().get(row).get(score), table, table.firstRow() + row));
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < table.rows().size(); i++) {
            List<String> cells = table.rows().get(i);
            String name = nameIn(cells, names);
            List<Id> ids = idsIn.apply(cells);
            if (!ids.isEmpty() && !isPointsPossible(name) && !cells.equals(table.headings())) {
                rows.add(new Row(
                        table.firstRow() + i, name.isEmpty() ? ids.get(0).text() : name, ids, cells, maximum));
            }
        }
        return new Layout(Layout.Platform.CANVAS, rows, id, !table.has("id"), names, OptionalInt.empty(), score);
    }

    private static boolean isSplit(Table table) {
        return table.has("lastname") && table.has("firstname");
    }

    private static List<Integer> nameColumns(Table table, int id) {
        if (isSplit(table)) {
            return List.of(
                    table.column("lastname").orElseThrow(),
                    table.column("firstname").orElseThrow());
        }
        return table.has("student")
                ? List.of(table.column("student").orElseThrow())
                : IntStream.range(0, Math.min(id, MOST_NAME_COLUMNS)).boxed().toList();
    }

    private static String nameIn(List<String> cells, List<Integer> columns) {
        return columns.stream()
                .map(column -> Names.stripped(cells.get(column)))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** The first column of whole numbers after the name, unless its heading says that they are the institution's. */
    private static OptionalInt idByPosition(Table table) {
        return IntStream.rangeClosed(
                        1, Math.min(MOST_NAME_COLUMNS, table.headings().size() - 1))
                .filter(column -> holdsIds(table, column))
                .limit(1)
                .filter(column -> !Names.folded(table.headings().get(column)).matches(".*(\\bsis\\b|\\(\\d+\\)).*"))
                .findFirst();
    }

    private static boolean holdsIds(Table table, int column) {
        List<String> cells = table.rows().stream()
                .map(row -> Id.tidy(row.get(column)))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !cells.isEmpty() && cells.stream().allMatch(cell -> cell.matches("\\d+"));
    }

    /** In another language, it is the row above the students that has a number of points and no id. */
    private static Optional<Integer> pointsRow(
            Table table, List<Integer> names, int score, Function<List<String>, List<Id>> idsIn) {
        List<List<String>> rows = table.rows();
        return IntStream.range(0, rows.size())
                .filter(row -> isPointsPossible(nameIn(rows.get(row), names)))
                .boxed()
                .findFirst()
                .or(() -> IntStream.range(0, rows.size())
                        .takeWhile(row -> idsIn.apply(rows.get(row)).isEmpty())
                        .filter(row -> Points.isNumber(rows.get(row).get(score)))
                        .boxed()
                        .findFirst());
    }

    private static boolean isPointsPossible(String name) {
        return Names.folded(name).equals("points possible");
    }

    private static int[] assignments(Table table) {
        return table.columns(ASSIGNMENT.asMatchPredicate());
    }

    private static int scoreColumn(Table table, String title, boolean mayGuess) {
        String wanted = Names.folded(title);
        int[] assignments = assignments(table);
        int[] named = table.columns(heading -> heading.equals(wanted)
                || heading.replaceFirst(" \\(\\d+\\)$", "").equals(wanted));
        int[] found = named.length == 0 && mayGuess && assignments.length == 1 ? assignments : named;
        if (found.length != 1) {
            throw new GradingException(table.file() + " has " + (found.length == 0 ? "no column" : "several columns")
                    + " called '" + title + "'; name one with --column"
                    + IntStream.of(assignments)
                            .mapToObj(column -> "\n  " + table.headings().get(column))
                            .collect(Collectors.joining()));
        }
        return found[0];
    }
}
