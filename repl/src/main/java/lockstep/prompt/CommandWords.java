package lockstep.prompt;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.request.Refusal;

/** Reads the arguments of commands. */
public final class CommandWords {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    private CommandWords() {}

    /** The words of a line. One with spaces goes in quotes. */
    public static List<String> of(String text) {
        return WORD.matcher(text)
                .results()
                .map(word ->
                        word.group(1) != null ? word.group(1) : word.group(2) != null ? word.group(2) : word.group(3))
                .toList();
    }

    public static String joined(List<String> words) {
        return words.stream()
                .map(word ->
                        word.matches("[^\\s\"']+") ? word : word.contains("\"") ? "'" + word + "'" : '"' + word + '"')
                .collect(Collectors.joining(" "));
    }

    /** A number of steps; 1 if none is given. */
    public static long count(String text) {
        return text.isEmpty() ? 1 : number(text, 1, Long.MAX_VALUE);
    }

    /** The numbers of breakpoints or displays. */
    public static List<Integer> numbers(String text) {
        return of(text).stream()
                .map(word -> (int) number(word, 1, Integer.MAX_VALUE))
                .distinct()
                .toList();
    }

    public static long number(String text, long least, long most) {
        String digits = text.replaceAll("[_,]", "");
        if (!digits.matches("\\d{1,18}") || Long.parseLong(digits) < least || Long.parseLong(digits) > most) {
            throw new Refusal("expected a number from " + least + (most >= Integer.MAX_VALUE ? " up" : " to " + most)
                    + ", not '" + text + "'");
        }
        return Long.parseLong(digits);
    }

    /** Breaks a line that is wider than a terminal, and indents what follows. */
    public static String wrapped(String line, int width) {
        String indent = " ".repeat(line.length() - line.stripLeading().length() + 2);
        StringBuilder text = new StringBuilder();
        String rest = line;
        while (rest.length() > width && rest.lastIndexOf(' ', width) > indent.length()) {
            int space = rest.lastIndexOf(' ', width);
            text.append(rest, 0, space).append('\n');
            rest = indent + rest.substring(space).stripLeading();
        }
        return text + rest;
    }
}
