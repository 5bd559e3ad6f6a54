package lockstep.roster;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;

/**
 * Whose work something is.
 *
 * @param key what tells this student from any other in the download
 * @param ids what a gradebook may know the student by
 * @param isFromCanvas whether the id is Canvas's own, which is the same in its zips and its gradebook
 */
public record Student(String name, String key, List<String> ids, boolean isFromCanvas) {
    private static final int LONGEST_STEM = 60;

    static Student named(String name) {
        return new Student(name, name, List.of(), false);
    }

    /** The same, with something in the name that tells it from a namesake's. */
    Student distinguished() {
        return new Student(name + " (" + (ids.isEmpty() ? key : ids.get(0)) + ")", key, ids, isFromCanvas);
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
