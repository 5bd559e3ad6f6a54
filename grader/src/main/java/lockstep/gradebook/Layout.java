package lockstep.gradebook;

import java.util.List;
import java.util.OptionalInt;

/**
 * What the columns of a gradebook mean, and its students.
 *
 * @param idColumn where the platform's own id is
 * @param isIdByPosition whether no heading vouches for that column, so that a name must bear out each id
 * @param teamColumn the column that is headed as that of the teams
 */
record Layout(
        Platform platform,
        List<Row> rows,
        int idColumn,
        boolean isIdByPosition,
        List<Integer> nameColumns,
        OptionalInt teamColumn,
        int scoreColumn) {
    /** Who wrote the gradebook. */
    enum Platform {
        CANVAS,
        MOODLE
    }
}
