package lockstep.syntax;

import java.util.ArrayList;
import java.util.List;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import org.antlr.v4.runtime.Token;

/** What follows the first word of a statement: tokens of one line, not yet parsed. */
public final class Tail {
    private final List<Lexeme> lexemes;
    private final Span span;

    /** Takes the tokens that follow {@code head}. */
    Tail(Span head, List<Lexeme> lexemes) {
        this.lexemes = lexemes;
        this.span = lexemes.isEmpty() ? new Span(head.line(), head.end(), head.end()) : Lexeme.spanOf(lexemes);
    }

    public Span span() {
        return span;
    }

    public boolean isEmpty() {
        return lexemes.isEmpty();
    }

    /** Reads the tail as a command of its own, as after the prefix {@code lock}. */
    public Statement.Command asCommand() {
        if (isEmpty() || lexemes.get(0).getType() != AssemblyLexer.NAME) {
            throw new SourceException(span, "expected a name here");
        }
        Span word = lexemes.get(0).span();
        return new Statement.Command(span, word, new Tail(word, lexemes.subList(1, lexemes.size())));
    }

    /** The text between the commas that are outside brackets. */
    public List<Span> fields() {
        return split(false);
    }

    /** The arguments of a macro, which are parted by commas, or by spaces that no operator is beside. */
    public List<Span> words() {
        return split(true);
    }

    List<Lexeme> lexemes() {
        return lexemes;
    }

    private List<Span> split(boolean atSpaces) {
        List<Span> parts = new ArrayList<>();
        int first = 0;
        int depth = 0;
        for (int i = 0; i < lexemes.size(); i++) {
            int type = lexemes.get(i).getType();
            if (depth == 0 && type == AssemblyLexer.COMMA) {
                parts.add(part(first, i));
                first = i + 1;
            } else if (depth == 0 && atSpaces && i > first && startsWord(i)) {
                parts.add(part(first, i));
                first = i;
            }
            depth += type == AssemblyLexer.OPEN ? 1 : type == AssemblyLexer.CLOSE ? -1 : 0;
        }
        if (!isEmpty()) {
            parts.add(part(first, lexemes.size()));
        }
        return parts;
    }

    private Span part(int from, int to) {
        if (from < to) {
            return Lexeme.spanOf(lexemes.subList(from, to));
        }
        int column = from < lexemes.size() ? lexemes.get(from).span().start() : span.end();
        return new Span(span.line(), column, column);
    }

    private boolean startsWord(int index) {
        Lexeme before = lexemes.get(index - 1);
        Lexeme next = lexemes.get(index);
        return before.span().end() < next.span().start() && !joins(before) && !joins(next);
    }

    private static boolean joins(Token token) {
        return switch (token.getType()) {
            case AssemblyLexer.PLUS,
                    AssemblyLexer.MINUS,
                    AssemblyLexer.STAR,
                    AssemblyLexer.SLASH,
                    AssemblyLexer.SHIFT,
                    AssemblyLexer.BITWISE,
                    AssemblyLexer.COMPARISON,
                    AssemblyLexer.AND,
                    AssemblyLexer.OR,
                    AssemblyLexer.EQUALS -> true;
            default -> false;
        };
    }
}
