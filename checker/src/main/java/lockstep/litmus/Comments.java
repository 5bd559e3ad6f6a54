package lockstep.litmus;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** Blanks out a test's comments, which nest. */
final class Comments {
    private static final String OPEN = "(*";
    private static final String CLOSE = "*)";
    private static final Pattern INITIAL_VALUES = Pattern.compile("(?m)^[ \\t]*\\{");

    private Comments() {}

    /** The lines of a file, with all else still in its place. */
    static List<SourceLine> without(SourceFile file) {
        String text = file.text();
        StringBuilder kept = new StringBuilder(text);
        boolean isInHeading = true;
        int at = 0;
        while (at < text.length()) {
            int end = text.startsWith(OPEN, at) ? endOfComment(file, at, isInHeading) : at;
            isInHeading &= text.charAt(at) != '{';
            for (int blank = at; blank < end; blank++) {
                kept.setCharAt(blank, text.charAt(blank) == '\n' ? '\n' : ' ');
            }
            // Text that is pasted from a page has spaces of other kinds.
            if (Character.isSpaceChar(text.charAt(at))) {
                kept.setCharAt(at, ' ');
            }
            at = Math.max(end, at + 1);
        }
        return new SourceFile(file.name(), kept.toString()).lines();
    }

    private static int endOfComment(SourceFile file, int start, boolean isInHeading) {
        String text = file.text();
        int depth = 0;
        int at = start;
        while (at < text.length()) {
            int change = text.startsWith(OPEN, at) ? 1 : text.startsWith(CLOSE, at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : OPEN.length();
            if (depth == 0) {
                return at;
            }
        }
        // herd passes over all that comes before the initial values, and some published tests rely on that.
        Matcher values = INITIAL_VALUES.matcher(text);
        if (isInHeading && values.find(start)) {
            return values.end() - 1;
        }
        int line = (int) text.chars().limit(start).filter(each -> each == '\n').count();
        int column = start - text.lastIndexOf('\n', start) - 1;
        throw new SourceException(
                new Span(file.lines().get(line), column, column + OPEN.length()),
                "this comment never ends; close it with " + CLOSE);
    }
}
