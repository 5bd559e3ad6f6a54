package lockstep.roster;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Whose work something is.
 *
 * @param key what tells this student from any other in the download
 * @param ids what a gradebook may know the student by
 */
public record Student(String name, String key, List<Id> ids) {
    public static final Comparator<Student> BY_NAME =
            Comparator.comparing(Student::name, String.CASE_INSENSITIVE_ORDER).thenComparing(Student::key);

    private static final int LONGEST_STEM = 60;

    static Student named(String name) {
        return new Student(name, name, List.of());
    }

    public Optional<String> id(Id.Kind kind) {
        return ids.stream().filter(id -> id.kind() == kind).map(Id::text).findFirst();
    }

    /** The ids without their kinds, to be shown. */
    public List<String> idTexts() {
        return ids.stream()
                .map(Id::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
    }

    /** The same, with something in the name that tells it from a namesake's. */
    Student distinguished() {
        return new Student(name + " (" + idTexts().stream().findFirst().orElse(key) + ")", key, ids);
    }

    /** A name for the student's files that every file system takes, and nobody else has. */
    public String fileStem() {
        String plain = Normalizer.normalize(key, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("^-|-$", "");
        boolean isReservedOnWindows = plain.matches("con|prn|aux|nul|com\\d|lpt\\d");
        if (plain.equals(key) && !key.isEmpty() && key.length() <= LONGEST_STEM && !isReservedOnWindows) {
            return key;
        }
        return (plain.isEmpty() ? "student" : plain.substring(0, Math.min(plain.length(), LONGEST_STEM))) + "--"
                + Digest.of(List.of(key)).substring(0, 8);
    }
}
