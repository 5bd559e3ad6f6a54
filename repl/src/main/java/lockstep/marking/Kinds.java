package lockstep.marking;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.text.PlainText;

/** The kinds of assignment that Lockstep ships: one for each folder of the examples' {@code assignments}. */
final class Kinds {
    static final String HANDOUT = "README.md";

    private static final String FOLDER = "assignments/";
    private static final int NAME_WIDTH = 22;

    private final SortedMap<String, Kind> byName = new TreeMap<>();

    /** {@code files} are by their paths within its folder. */
    record Kind(String name, SortedMap<String, byte[]> files) {
        private String title() {
            String handout = new String(files.getOrDefault(HANDOUT, new byte[0]), StandardCharsets.UTF_8);
            return handout.lines().findFirst().orElse("").replaceAll("^# *|`", "");
        }
    }

    Kinds(Map<String, byte[]> examples) {
        examples.forEach((path, bytes) -> {
            int slash = path.indexOf('/', FOLDER.length());
            if (path.startsWith(FOLDER) && slash > 0) {
                byName.computeIfAbsent(path.substring(FOLDER.length(), slash), name -> new Kind(name, new TreeMap<>()))
                        .files()
                        .put(path.substring(slash + 1), bytes);
            }
        });
    }

    /** The kind with this name, or else the only one that it is short for. Case and punctuation do not count. */
    Optional<Kind> named(String word) {
        String letters = lettersOf(word);
        List<Kind> candidates = byName.values().stream()
                .filter(kind -> abbreviates(letters, List.of(kind.name().split("_", -1))))
                .toList();
        return candidates.stream()
                .filter(kind -> candidates.size() == 1 || lettersOf(kind.name()).equals(letters))
                .findFirst();
    }

    /** A line for each, with its title. */
    String list() {
        return byName.values().stream()
                .map(kind -> "  " + PlainText.left(kind.name() + " ", NAME_WIDTH) + kind.title())
                .collect(Collectors.joining("\n"));
    }

    private static String lettersOf(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    /** Whether the letters are the starts of some of the words, in order, as in "rwlock", "condvar" and "buffer". */
    private static boolean abbreviates(String letters, List<String> words) {
        if (words.isEmpty()) {
            return letters.isEmpty();
        }
        return IntStream.rangeClosed(0, words.get(0).length())
                .anyMatch(length -> letters.regionMatches(0, words.get(0), 0, length)
                        && abbreviates(letters.substring(length), words.subList(1, words.size())));
    }
}
