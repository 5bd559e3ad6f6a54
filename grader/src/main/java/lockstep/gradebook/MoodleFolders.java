package lockstep.gradebook;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.roster.GradingException;
import lockstep.roster.Id;
import lockstep.roster.Names;
import lockstep.roster.Student;
import lockstep.roster.Table;

/**
 * Holds Moodle's folders against its worksheet. A group's folder looks just like a participant's, and the two are
 * numbered apart, so a number alone never finds a row.
 */
final class MoodleFolders {
    private final Layout layout;
    private final RowIndex index;
    private final List<Student> folders;
    private final boolean haveOneName;

    MoodleFolders(Layout layout, RowIndex index, List<Student> students) {
        this.layout = layout;
        this.index = index;
        this.folders = students.stream().filter(this::covers).toList();
        this.haveOneName = folders.size() > 1
                && folders.stream().map(Student::name).distinct().count() == 1;
    }

    boolean covers(Student student) {
        return layout.platform() == Layout.Platform.MOODLE
                && student.id(Id.Kind.MOODLE_FOLDER).isPresent();
    }

    /** The teams, if the folders are theirs. Without its English heading, their column is known by what it holds. */
    Optional<MoodleTeams> teams(Table table) {
        if (layout.teamColumn().isPresent()) {
            return Optional.of(
                            new MoodleTeams(layout.rows(), layout.teamColumn().getAsInt(), folders))
                    .filter(teams -> teams.foldersNamed() > 0);
        }
        List<MoodleTeams> readings = IntStream.range(0, table.headings().size())
                .filter(column ->
                        column != layout.idColumn() && !layout.nameColumns().contains(column))
                .filter(column -> column < layout.scoreColumn())
                .mapToObj(column -> new MoodleTeams(layout.rows(), column, folders))
                .filter(teams -> teams.foldersNamed() > 0)
                .sorted(Comparator.comparingLong(MoodleTeams::foldersNamed).reversed())
                .toList();
        long people = folders.stream().filter(this::isAPersons).count();
        if (readings.isEmpty() || readings.get(0).foldersNamed() < people) {
            return Optional.empty();
        }
        long best = readings.get(0).foldersNamed();
        if (best == people || (readings.size() > 1 && readings.get(1).foldersNamed() == best)) {
            throw new GradingException("cannot tell from " + table.file() + " whose the folders are: their names are"
                    + " in more than one column. Change the heading of the column of groups to 'Group', or remove the"
                    + " other column");
        }
        return Optional.of(readings.get(0));
    }

    /** The row of a folder that is one participant's. */
    Match match(Student folder) {
        List<Row> rows = rowsOf(folder);
        if (rows.isEmpty()) {
            return new Match.Withheld(
                    index.called(folder.name()).isEmpty()
                            ? "no row has this participant or this group"
                            : "the rows with this name have other numbers; is it this assignment's worksheet?");
        }
        if (rows.size() > 1) {
            return Match.Withheld.among("its number", rows);
        }
        Row row = rows.get(0);
        // A translation may have one word for an anonymous participant in the zip, and another in the worksheet.
        boolean isAnonymous = haveOneName
                && layout.teamColumn().isEmpty()
                && index.called(folder.name()).isEmpty();
        return isAnonymous || bearsOut(folder, row)
                ? new Match.Found(row, Match.Evidence.ID)
                : new Match.Withheld(
                        "its number is that of " + row.label()
                                + ", but its name is not, so the number may be a group's",
                        rows);
    }

    private boolean isAPersons(Student folder) {
        return !index.called(folder.name()).isEmpty()
                || rowsOf(folder).stream().limit(1).anyMatch(row -> bearsOut(folder, row));
    }

    private List<Row> rowsOf(Student folder) {
        return index.with(new Id(
                Id.Kind.MOODLE_PARTICIPANT, folder.id(Id.Kind.MOODLE_FOLDER).orElseThrow()));
    }

    /** An anonymous folder is called "Participant", as the row's identifier is. */
    private boolean bearsOut(Student folder, Row row) {
        return Stream.concat(
                        Stream.of(MoodleLayout.wordOf(row.cells().get(layout.idColumn()))),
                        layout.nameColumns().stream().map(row.cells()::get))
                .anyMatch(name -> Names.agree(folder.name(), name));
    }
}
