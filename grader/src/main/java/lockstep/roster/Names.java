package lockstep.roster;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares the names of people, which each platform spells in its own way. */
public final class Names {
    private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\d]");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s\\h,_-]+");
    private static final Pattern NO_ASCII_LETTER = Pattern.compile("[^a-z0-9]");

    private Names() {}

    /** With single plain spaces, and none at the ends. */
    public static String stripped(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip();
    }

    /** The same in lower case. */
    public static String folded(String text) {
        return stripped(text).toLowerCase(Locale.ROOT);
    }

    /** Only the letters and digits, in lower case and without accents. */
    public static String letters(String name) {
        return NO_LETTER
                .matcher(Normalizer.normalize(folded(name), Normalizer.Form.NFD))
                .replaceAll("");
    }

    /** The {@link #letters} of "Last, First" in either order. */
    public static List<String> spellings(String name) {
        int comma = name.lastIndexOf(',');
        return Stream.of(name, name.substring(comma + 1) + name.substring(0, comma + 1))
                .map(Names::letters)
                .filter(letters -> !letters.isEmpty())
                .distinct()
                .toList();
    }

    /**
     * Whether a name on some work bears out the name that its id has in a list. It may have more words, lack a middle
     * name, or have lost its accents to a wrong encoding; so this is too loose to find anybody by.
     */
    public static boolean agree(String onWork, String listed) {
        Set<String> given = words(onWork);
        Set<String> known = words(listed);
        return spellings(listed).contains(letters(onWork))
                || (!known.isEmpty() && given.containsAll(known))
                || (given.size() > 1 && known.containsAll(given))
                || (ascii(onWork).chars().anyMatch(Character::isLetter)
                        && ascii(onWork).equals(ascii(listed)));
    }

    private static Set<String> words(String name) {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .map(Names::letters)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.toSet());
    }

    private static String ascii(String name) {
        return NO_ASCII_LETTER
                .matcher(Normalizer.normalize(folded(name), Normalizer.Form.NFC))
                .replaceAll("");
    }
}
