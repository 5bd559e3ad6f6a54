package lockstep.text;

import java.util.stream.Collectors;

/** Keeps text within the width of a terminal. */
public final class Wrapping {
    public static final int WIDTH = 120;

    private static final String ELLIPSIS = "...";

    private Wrapping() {}

    /** Breaks each line at spaces, and indents what follows a break. */
    public static String lines(String text) {
        return text.lines()
                .map(line -> wrap("", line.replaceFirst("\\S.*", "") + "  ", line, " "))
                .collect(Collectors.joining());
    }

    /**
     * A line that starts with a margin. What does not fit after that goes on below, as far in, from a comma if it can.
     */
    public static String list(String margin, String text) {
        return wrap(margin, " ".repeat(margin.length()), text, ", ");
    }

    public static String cut(String text, int width) {
        return text.length() <= width ? text : text.substring(0, width - ELLIPSIS.length()) + ELLIPSIS;
    }

    private static String wrap(String margin, String indent, String text, String separator) {
        StringBuilder lines = new StringBuilder();
        String rest = text;
        String start = margin;
        while (start.length() + rest.length() > WIDTH && start.length() < WIDTH) {
            int room = WIDTH - start.length();
            int preferred = rest.lastIndexOf(separator, room - 1);
            int space = preferred > room / 3 ? preferred + separator.length() - 1 : rest.lastIndexOf(' ', room);
            int end = space > 0 ? space : room;
            lines.append(start).append(rest, 0, end).append('\n');
            rest = rest.substring(end).stripLeading();
            start = indent;
        }
        return lines + (start + rest).stripTrailing() + "\n";
    }
}
