package lockstep.gradebook;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.roster.Names;
import lockstep.roster.Student;

/** One column of Moodle's worksheet, read as each student's team. It has no ids, so a folder goes by its name. */
final class MoodleTeams {
    /** What Moodle leaves out of a folder's name, and what remains there of an escaped ampersand or bracket. */
    private static final Pattern UNFIT_FOR_FILES = Pattern.compile("amp;|[lg]t;|[&<>\"`|':\\\\/\\p{Cntrl}]");

    private final Map<String, List<Row>> members;
    private final Map<String, Long> folders;
    private final int column;

    MoodleTeams(List<Row> rows, int column, List<Student> folders) {
        this.column = column;
        this.members = rows.stream()
                .filter(row -> !row.cells().get(column).isBlank())
                .collect(Collectors.groupingBy(row -> asFolder(row.cells().get(column))));
        this.folders =
                folders.stream().collect(Collectors.groupingBy(each -> asFolder(each.name()), Collectors.counting()));
    }

    /** How many of the folders are called after a team. */
    long foldersNamed() {
        return folders.entrySet().stream()
                .filter(each -> members.containsKey(each.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    List<Row> membersOf(Student folder) {
        return members.getOrDefault(asFolder(folder.name()), List.of());
    }

    /** Why the folder's mark cannot go to {@link #membersOf its members}, if it cannot. */
    Optional<Match.Withheld> doubtAbout(Student folder) {
        List<Row> rows = membersOf(folder);
        if (rows.isEmpty()) {
            return Optional.of(new Match.Withheld("the folders are those of groups, and no row is in this group"));
        }
        boolean isShared = folders.getOrDefault(asFolder(folder.name()), 0L) > 1
                || rows.stream()
                                .map(row -> Names.stripped(row.cells().get(column)))
                                .distinct()
                                .count()
                        > 1;
        return isShared
                ? Optional.of(new Match.Withheld(
                        "several groups have this name in the zip, and the worksheet has no ids of groups", rows))
                : Optional.empty();
    }

    private static String asFolder(String team) {
        String composed = Normalizer.normalize(team, Normalizer.Form.NFC).replace('_', ' ');
        return Names.stripped(UNFIT_FOR_FILES.matcher(composed).replaceAll(""));
    }
}
