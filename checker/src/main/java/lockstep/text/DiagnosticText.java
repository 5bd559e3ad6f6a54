package lockstep.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lockstep.source.Diagnostic;
import lockstep.source.Excerpts;
import lockstep.source.Span;

/** Diagnostics as compilers write them: the place and the message, then the line, then a caret. */
public final class DiagnosticText {
    private static final int CONTEXT = 100;
    private static final int MOST_MACRO_NOTES = 3;

    private static final int LONGEST_MESSAGE = 600;
    private static final Pattern LONG_WORD = Pattern.compile("([\\w.$]{" + CONTEXT + "})[\\w.$]{20,}+");

    private DiagnosticText() {}

    public static String of(List<Diagnostic> diagnostics) {
        StringBuilder text = new StringBuilder();
        for (Diagnostic diagnostic : diagnostics) {
            String severity = diagnostic.severity().name().toLowerCase(Locale.ROOT);
            Span span = diagnostic.span();
            if (span == null) {
                text.append("lockstep: ")
                        .append(severity)
                        .append(": ")
                        .append(PlainText.visible(shortened(diagnostic.message())))
                        .append('\n');
                continue;
            }
            text.append(at(span, severity, diagnostic.message()));
            Span use = span.line().expandedFrom();
            for (int notes = 0; use != null && notes < MOST_MACRO_NOTES; notes++) {
                text.append(at(use, "note", "in the macro used here"));
                use = use.line().expandedFrom();
            }
        }
        return text.toString();
    }

    public static String at(Span place, String severity, String message) {
        Span span = place.asWritten();
        String line = PlainText.visible(span.line().text());
        int from = Math.max(0, span.start() - CONTEXT);
        int to = Math.min(line.length(), span.start() + 2 * CONTEXT);
        StringBuilder marker = new StringBuilder();
        line.substring(from, span.start())
                .codePoints()
                .forEach(character -> marker.append(character == '\t' ? '\t' : ' '));
        marker.append('^')
                .append("~".repeat(Math.max(0, line.codePointCount(span.start(), Math.min(span.end(), to)) - 1)));
        return PlainText.visible(span.position() + ": " + severity + ": " + shortened(message)) + "\n"
                + line.substring(from, to) + "\n" + marker + "\n";
    }

    /** A message may quote any of the user's text. */
    private static String shortened(String message) {
        return Excerpts.of(LONG_WORD.matcher(message).replaceAll("$1..."), LONGEST_MESSAGE);
    }
}
