package lockstep.gradebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lockstep.roster.Id;
import lockstep.roster.Table;

/** The columns of a gradebook that hold ids of the institution's, beside the platform's own. */
final class IdColumns {
    private static final Map<String, Id.Kind> HEADINGS = Map.of(
            "sis user id", Id.Kind.STUDENT_NUMBER,
            "id number", Id.Kind.STUDENT_NUMBER,
            "sis login id", Id.Kind.LOGIN,
            "username", Id.Kind.LOGIN,
            "email address", Id.Kind.EMAIL);

    private final Map<Integer, Id.Kind> kinds = new TreeMap<>();

    /** Addresses are known in any language by their looks, if they lie before the scores. */
    IdColumns(Table table, int scoreColumn) {
        HEADINGS.forEach((heading, kind) -> table.column(heading).ifPresent(column -> kinds.put(column, kind)));
        for (int column = 1; column < scoreColumn && !kinds.containsValue(Id.Kind.EMAIL); column++) {
            if (holdsAddresses(table, column)) {
                kinds.put(column, Id.Kind.EMAIL);
            }
        }
    }

    /** The platform's id, and then the others of a row. */
    List<Id> of(List<String> cells, Id platforms) {
        List<Id> ids = new ArrayList<>(List.of(platforms));
        kinds.forEach((column, kind) -> {
            String text = Id.tidy(cells.get(column));
            ids.add(new Id(kind == Id.Kind.LOGIN && text.contains("@") ? Id.Kind.EMAIL : kind, text));
        });
        return ids.stream().filter(id -> !id.text().isEmpty()).toList();
    }

    private boolean holdsAddresses(Table table, int column) {
        List<String> cells = table.rows().stream()
                .map(row -> row.get(column).strip())
                .filter(cell -> !cell.isEmpty())
                .toList();
        // One address in several rows is a tutor's.
        return !kinds.containsKey(column)
                && !cells.isEmpty()
                && cells.stream().allMatch(cell -> cell.matches("[^@\\s]+@[^@\\s]+"))
                && cells.stream().distinct().count() == cells.size();
    }
}
