package lockstep.source;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that was probably meant. */
public final class Suggestions {
    private static final int LONGEST_WORD = 80;

    private Suggestions() {}

    /** An ending for a message: {@code ; did you mean 'movl'?}, or nothing if no known word is close. */
    public static String didYouMean(String word, Collection<String> known) {
        return closest(word, known)
                .map(best -> "; did you mean '" + best + "'?")
                .orElse("");
    }

    /** The known word that takes the fewest slips of the finger to reach, if that is few enough. */
    public static Optional<String> closest(String word, Collection<String> known) {
        if (word.length() > LONGEST_WORD) {
            return Optional.empty();
        }
        int allowed = word.length() <= 4 ? 1 : 2;
        return known.stream()
                .filter(candidate -> !candidate.equals(word))
                .filter(candidate -> Math.abs(candidate.length() - word.length()) <= allowed)
                .filter(candidate -> slips(word, candidate) <= Math.min(allowed, word.length() - 1))
                .min(Comparator.comparingInt((String candidate) -> slips(word, candidate))
                        .thenComparingInt(candidate -> unsharedLetters(word, candidate))
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** Breaks ties in favour of swapped, doubled and dropped letters over wrong ones. */
    private static int unsharedLetters(String word, String candidate) {
        return (int) (word.chars()
                        .filter(letter -> candidate.indexOf(letter) < 0)
                        .count()
                + candidate.chars().filter(letter -> word.indexOf(letter) < 0).count());
    }

    /** Edit distance without regard to case, in which swapping two neighbours is one edit. */
    private static int slips(String word, String candidate) {
        String from = word.toLowerCase(Locale.ROOT);
        String to = candidate.toLowerCase(Locale.ROOT);
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
