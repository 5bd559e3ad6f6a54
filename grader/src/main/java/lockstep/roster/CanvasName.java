package lockstep.roster;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the name of a file in Canvas's zip says.
 *
 * @param owner a student's name, or a group's
 * @param upload Canvas's id of the file, which grows with time; 0 for typed text or a link
 * @param file what the student called it
 */
record CanvasName(String owner, Id id, boolean isLate, long upload, String file) {
    private static final String REST = "_(?:(?<upload>\\d{1,18})_(?<file>.+)|(?:text|link)\\.html)";
    private static final Pattern NAMED = Pattern.compile("(?i)(?<owner>.*?)(?<late>_late)?_(?<id>\\d+)" + REST);
    private static final Pattern ANONYMOUS = Pattern.compile("(?i)(?<late>late_)?anon_(?<id>[a-z0-9]+)" + REST);
    private static final Pattern NUMBERED = Pattern.compile("(?<upload>\\d{1,18})_(?<file>.+)");

    static Optional<CanvasName> of(String path, CanvasGroups groups) {
        if (path.contains("/")) {
            return Optional.empty();
        }
        Matcher anonymous = ANONYMOUS.matcher(path);
        if (anonymous.matches()) {
            return Optional.of(from(anonymous, "anon_" + anonymous.group("id"), Id.Kind.CANVAS_ANONYMOUS));
        }
        Matcher named = NAMED.matcher(path);
        return named.matches()
                ? Optional.of(
                        from(named, named.group("owner"), Id.Kind.CANVAS_USER).settled(groups))
                : Optional.empty();
    }

    Student student() {
        String key = id.kind() == Id.Kind.CANVAS_ANONYMOUS ? owner : owner + "_" + id.text();
        return new Student(owner.isEmpty() ? id.text() : owner, key, List.of(id));
    }

    private static CanvasName from(Matcher parts, String owner, Id.Kind kind) {
        return new CanvasName(
                owner,
                new Id(kind, parts.group("id")),
                parts.group("late") != null,
                Long.parseLong(Objects.toString(parts.group("upload"), "0")),
                Objects.toString(parts.group("file"), parts.group()));
    }

    /** team_1_101_9001_lock.s is user 1's 9001_lock.s, or the lock.s of the group team_1, under user 101. */
    private CanvasName settled(CanvasGroups groups) {
        Matcher numbered = NUMBERED.matcher(file);
        if (isLate || upload == 0 || !numbered.matches() || groups.isGroupOf(owner, id.text())) {
            return this;
        }
        String group = owner + "_" + id.text();
        String user = Long.toString(upload);
        return groups.isGroupOf(group, user)
                ? new CanvasName(
                        group,
                        new Id(Id.Kind.CANVAS_USER, user),
                        false,
                        Long.parseLong(numbered.group("upload")),
                        numbered.group("file"))
                : new CanvasName(owner, new Id(Id.Kind.PERHAPS_CANVAS_USER, id.text()), false, upload, file);
    }
}
