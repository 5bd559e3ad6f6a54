package lockstep.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.session.Vocabulary;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.DefaultParser;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Tells JLine where words end, how they could go on, and what colours they have. */
final class LineEditing extends DefaultParser implements Completer, Highlighter {
    private static final String PUNCTUATION = ",()[]$*&+;=";
    private static final Pattern TOKEN = Pattern.compile(
            "(?<comment>(?:#|//).*)|(?<literal>\"[^\"\\n]*\"?|\\$?-?\\b\\d\\w*)|(?<word>[%:]?[\\w.]+)|(?s:.)");

    private final Vocabulary vocabulary;
    private final boolean hasColours;

    LineEditing(Vocabulary vocabulary, boolean hasColours) {
        this.vocabulary = vocabulary;
        this.hasColours = hasColours;
        setEscapeChars((char[]) null);
        setQuoteChars(new char[0]);
    }

    /** JLine's lists of candidates have colours of their own; these settings take them out. */
    static Map<String, String> plainStyles() {
        return Map.of(
                LineReader.COMPLETION_STYLE_STARTING,
                "bold",
                LineReader.COMPLETION_STYLE_BACKGROUND,
                "",
                LineReader.COMPLETION_STYLE_LIST_BACKGROUND,
                "",
                LineReader.COMPLETION_STYLE_SELECTION,
                "inverse",
                LineReader.COMPLETION_STYLE_LIST_SELECTION,
                "inverse");
    }

    @Override
    public boolean isDelimiterChar(CharSequence buffer, int position) {
        return Character.isWhitespace(buffer.charAt(position)) || PUNCTUATION.indexOf(buffer.charAt(position)) >= 0;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        String typed = line.word().substring(0, line.wordCursor());
        String before = line.line().substring(0, line.cursor() - typed.length()).replaceFirst("(?s)^.*\n", "");
        if (vocabulary.wantsFile(before)) {
            completeFile(typed.substring(0, typed.lastIndexOf('/') + 1), candidates);
        } else {
            boolean isFirst = before.isBlank() || before.stripLeading().startsWith(":");
            vocabulary
                    .after(before)
                    .forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, isFirst)));
        }
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        AttributedStringBuilder text = new AttributedStringBuilder().tabs(Byte.SIZE);
        Matcher token = TOKEN.matcher(buffer);
        while (token.find()) {
            text.append(token.group(), hasColours ? styleOf(token) : AttributedStyle.DEFAULT);
        }
        return text.toAttributedString();
    }

    private AttributedStyle styleOf(Matcher token) {
        AttributedStyle plain = AttributedStyle.DEFAULT;
        String word = token.group("word");
        if (word == null) {
            return token.group("comment") != null
                    ? plain.faint()
                    : token.group("literal") != null ? plain.foreground(AttributedStyle.MAGENTA) : plain;
        }
        if (word.startsWith(":") && token.start() == 0) {
            return plain.bold();
        }
        if (vocabulary.isRegister(word)) {
            return plain.foreground(AttributedStyle.CYAN);
        }
        return word.startsWith(".") || vocabulary.isMnemonic(word) ? plain.foreground(AttributedStyle.GREEN) : plain;
    }

    private static void completeFile(String folder, List<Candidate> candidates) {
        try (Stream<Path> files = Files.list(Path.of(folder.isEmpty() ? "." : folder))) {
            files.forEach(file -> {
                String name = file.getFileName() + (Files.isDirectory(file) ? "/" : "");
                candidates.add(new Candidate(folder + name, name, null, null, null, null, !Files.isDirectory(file)));
            });
        } catch (IOException | InvalidPathException e) {
            // There is no such folder, and so nothing to offer.
        }
    }
}
