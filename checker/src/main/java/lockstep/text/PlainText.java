package lockstep.text;

import java.util.stream.Stream;
import lockstep.link.Instruction;
import lockstep.object.Syntax;
import lockstep.source.Excerpts;
import lockstep.source.SourceLine;
import lockstep.source.Span;

/** Makes users' text safe to put on a terminal, and lines it up. */
public final class PlainText {
    private static final int LONGEST_LINE = 160;

    private PlainText() {}

    /** The text, with each control character but the tab replaced. */
    public static String visible(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int i = 0; i < safe.length(); i++) {
            if (Character.isISOControl(safe.charAt(i)) && safe.charAt(i) != '\t') {
                safe.setCharAt(i, '?');
            }
        }
        return safe.toString();
    }

    /** What the user wrote for an instruction: its line of C, which is empty if that is gone, or else itself. */
    public static String source(Instruction instruction) {
        return instruction.isCompiled()
                ? evened(withoutComment(Excerpts.of(instruction.origin().text().strip(), LONGEST_LINE)))
                : assembly(instruction);
    }

    /** An instruction as the assembler read it. */
    public static String assembly(Instruction instruction) {
        return evened(instruction.source().asWritten().text());
    }

    /** Where the user wrote that. */
    public static String position(Instruction instruction) {
        return visible(lineOf(instruction).position());
    }

    /** The same, without the file's folder. */
    public static String shortPosition(Instruction instruction) {
        return visible(lineOf(instruction).shortPosition());
    }

    /** The line that has what {@link #source} gives. */
    public static SourceLine lineOf(Instruction instruction) {
        return instruction.isCompiled()
                ? instruction.origin()
                : instruction.source().line();
    }

    /** Both, as {@code prog.c:7: count++;}, with something such as a routine's name put between them. */
    public static String quoted(Instruction instruction, String between) {
        String source = source(instruction);
        return position(instruction) + between + (source.isEmpty() ? "" : ": " + source);
    }

    /** The comment after an instruction, or else after the macro that made it; or "". */
    public static String comment(Instruction instruction) {
        for (Span span = instruction.source(); span != null; span = span.line().expandedFrom()) {
            Span written = span.asWritten();
            String rest = written.line().text().substring(written.end()).strip();
            // In GNU's syntaxes, another instruction could follow a semicolon.
            if (Stream.of("#", "//", "/*").anyMatch(rest::startsWith)
                    || (instruction.dialect().syntax() == Syntax.NASM && rest.startsWith(";"))) {
                return evened(Excerpts.of(rest, LONGEST_LINE));
            }
        }
        return "";
    }

    /** A line of C up to a comment that ends it. */
    private static String withoutComment(String line) {
        char quote = 0;
        for (int i = 0; i < line.length(); i++) {
            char next = line.charAt(i);
            if (quote != 0) {
                quote = next == quote ? 0 : quote;
                i += next == '\\' ? 1 : 0;
            } else if (next == '"' || next == '\'') {
                quote = next;
            } else if (i > 0 && startsLastComment(line, i)) {
                return line.substring(0, i).stripTrailing();
            }
        }
        return line;
    }

    private static boolean startsLastComment(String line, int at) {
        int close = line.indexOf("*/", at + 2);
        return line.startsWith("//", at) || (line.startsWith("/*", at) && (close < 0 || close + 2 == line.length()));
    }

    private static String evened(String text) {
        return visible(text).replaceAll("\\s+", " ");
    }

    /** A word of a command that is meant to be pasted into a shell. */
    public static String forShell(String word) {
        return word.matches("[\\w./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    public static String left(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    public static String right(String text, int width) {
        return " ".repeat(Math.max(0, width - text.length())) + text;
    }

    /** A count with its thousands parted by commas. */
    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
