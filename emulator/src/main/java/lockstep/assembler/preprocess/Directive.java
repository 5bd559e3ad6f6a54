package lockstep.assembler.preprocess;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.source.SourceException;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.Notation;

/**
 * A line for a preprocessor.
 *
 * @param word its sign and its name, such as {@code #define}
 * @param name in lower case, for NASM
 */
record Directive(Span word, String name, Span rest) {
    /** The one on a line, if a pattern finds its sign and name, and its name alone, at the start. */
    static Optional<Directive> on(SourceLine line, Pattern start) {
        Matcher found = start.matcher(line.text());
        if (!found.lookingAt()) {
            return Optional.empty();
        }
        return Optional.of(new Directive(
                new Span(line, found.start(1), found.end(1)),
                found.group(2).toLowerCase(Locale.ROOT),
                new Span(line, found.end(), line.text().length())));
    }

    /** The lines of a file, where one that ends in a backslash has the next as its rest. */
    static List<SourceLine> joinedLines(SourceFile file) {
        List<SourceLine> lines = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        int first = 1;
        for (SourceLine line : file.lines()) {
            String stripped = line.text().stripTrailing();
            if (stripped.endsWith("\\")) {
                text.append(stripped, 0, stripped.length() - 1);
                continue;
            }
            lines.add(first == line.number() ? line : new SourceLine(file.name(), first, text + line.text(), null));
            text.setLength(0);
            first = line.number() + 1;
        }
        if (!text.isEmpty()) {
            lines.add(new SourceLine(file.name(), first, text.toString(), null));
        }
        return lines;
    }

    /** What follows the name, without comments at its ends. */
    String argument(Notation notation) {
        return Word.textOf(Word.stripped(Word.in(rest.text(), notation, false), notation));
    }

    /** The name that it is about. */
    String subject(Notation notation) {
        List<Word> words = Word.stripped(Word.in(rest.text(), notation, false), notation);
        if (words.isEmpty()) {
            throw new SourceException(word, "expected a name after " + word.text());
        }
        return words.get(0).text();
    }

    /** Other text as if it were its rest, so that a mistake in that is shown with what it came from. */
    Span withRest(String text) {
        if (rest.text().startsWith(text)) {
            return new Span(rest.line(), rest.start(), rest.start() + text.length());
        }
        SourceLine line = rest.line();
        String whole = line.text().substring(0, rest.start()) + text;
        return new Span(
                new SourceLine(line.file(), line.number(), whole, line.expandedFrom()), rest.start(), whole.length());
    }
}
