package lockstep.gradebook;

import java.util.List;

/** What the search for a student's row has come to. */
sealed interface Match {
    /** The row is the student's, unless other work has as good a claim to it. */
    record Found(Row row, Evidence evidence) implements Match {}

    /** No row is certain. {@code candidates} may be the student's, and so are not said to have handed in nothing. */
    record Withheld(String reason, List<Row> candidates) implements Match {
        Withheld(String reason) {
            this(reason, List.of());
        }

        /** {@code what} is to be found in each of several rows. */
        static Withheld among(String what, List<Row> rows) {
            return new Withheld(
                    what + " fits " + rows.get(0).label() + " and "
                            + rows.get(1).label() + (rows.size() > 2 ? ", and more" : ""),
                    rows);
        }
    }

    /** What a match rests on, the surest first. */
    enum Evidence {
        ID,
        NAME
    }
}
