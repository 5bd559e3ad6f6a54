package lockstep.roster;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a platform knows somebody by. The same digits mean different people in ids of different kinds. */
public record Id(Kind kind, String text) {
    private static final Pattern QUOTED_BY_SPREADSHEET = Pattern.compile("^=\"(.*)\"$|^'(.*)$");

    /** Three zeros could be thousands. */
    private static final Pattern ZERO_FRACTION = Pattern.compile("(?<=\\d)[.,]00?$");

    /** Who gave out an id, and to what. */
    public enum Kind {
        CANVAS_USER,
        /** From a file's name in which another number could as well be the user's. */
        PERHAPS_CANVAS_USER,
        /** It stands for a student in one assignment, and no gradebook has it. */
        CANVAS_ANONYMOUS,
        /** A participant's or a group's: only the worksheet tells which. It is empty for the default group. */
        MOODLE_FOLDER,
        MOODLE_PARTICIPANT,
        /** The institution's own: Canvas's SIS User ID, Moodle's ID number, Gradescope's SID. */
        STUDENT_NUMBER,
        LOGIN,
        EMAIL
    }

    /** The form in which ids are compared. */
    public Id plain() {
        return new Id(kind, tidy(text).toLowerCase(Locale.ROOT));
    }

    /** A cell without what a spreadsheet adds to an id, as in 101.0 or ="101". */
    public static String tidy(String cell) {
        String bare = QUOTED_BY_SPREADSHEET.matcher(Names.stripped(cell)).replaceFirst("$1$2");
        return ZERO_FRACTION.matcher(bare).replaceFirst("");
    }
}
