package lockstep.gradebook;

import java.util.List;
import java.util.Optional;
import lockstep.roster.Id;
import lockstep.roster.Names;
import lockstep.roster.Student;

/** Finds the row of a student who has ids. Each is looked for only among those of its kind. */
record IdMatcher(Layout layout, RowIndex index) {
    Match match(Student student) {
        if (student.id(Id.Kind.CANVAS_ANONYMOUS).isPresent()) {
            return new Match.Withheld(
                    "the work is anonymous, and no gradebook has Canvas's anonymous ids; enter the marks in"
                            + " SpeedGrader, or download again when the names are shown",
                    layout.rows());
        }
        List<List<Row>> hits = idsOf(student).stream()
                .map(index::with)
                .filter(rows -> !rows.isEmpty())
                .toList();
        List<Row> rows = hits.stream().flatMap(List::stream).distinct().limit(2).toList();
        if (rows.isEmpty()) {
            return byName(student);
        }
        if (rows.size() > 1) {
            return Match.Withheld.among("its id", rows);
        }
        Row row = rows.get(0);
        boolean isBorneOut = hits.size() > 1 || Names.agree(student.name(), row.name());
        if (!isBorneOut && isInDoubt(student, row)) {
            return new Match.Withheld("its id is that of " + row.label() + ", but its name is not", rows);
        }
        return new Match.Found(row, Match.Evidence.ID);
    }

    /** Another name may be a nickname or a group's. It takes one more sign to outweigh an id. */
    private boolean isInDoubt(Student student, Row row) {
        return !index.called(student.name()).isEmpty()
                || contradiction(student, row).isPresent()
                || student.id(Id.Kind.PERHAPS_CANVAS_USER).isPresent()
                || (layout.isIdByPosition() && student.id(Id.Kind.CANVAS_USER).isPresent());
    }

    private Match byName(Student student) {
        List<Row> rows = index.called(student.name());
        if (rows.isEmpty()) {
            return new Match.Withheld("no row has this id or this name");
        }
        if (rows.size() > 1) {
            return Match.Withheld.among("no row has its id, and its name", rows);
        }
        Row row = rows.get(0);
        return contradiction(student, row)
                .<Match>map(id -> new Match.Withheld(
                        row.label() + " has this name, but not the id " + id.text() + ", and may be a namesake's"))
                .orElseGet(() -> new Match.Found(row, Match.Evidence.NAME));
    }

    /** An id of the student's in whose place the row has another. A spreadsheet drops zeros from the front. */
    private static Optional<Id> contradiction(Student student, Row row) {
        return idsOf(student).stream()
                .filter(id -> row.ids().stream()
                        .anyMatch(other ->
                                other.kind() == id.kind() && !unpadded(other).equals(unpadded(id))))
                .findFirst();
    }

    private static String unpadded(Id id) {
        return id.plain().text().replaceFirst("^0+", "");
    }

    private static List<Id> idsOf(Student student) {
        return student.ids().stream()
                .map(id -> id.kind() == Id.Kind.PERHAPS_CANVAS_USER ? new Id(Id.Kind.CANVAS_USER, id.text()) : id)
                .toList();
    }
}
