package lockstep.syntax;

import java.util.List;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;

/** A token that knows its span. */
final class Lexeme extends CommonToken {
    private static final long serialVersionUID = 1;

    private final transient Span span;

    Lexeme(int type, Span span) {
        super(type);
        this.span = span;
    }

    /** The span of a token that the parser hands back. */
    static Span spanOf(Token token) {
        return ((Lexeme) token).span;
    }

    /** From the first of the tokens to the last. */
    static Span spanOf(List<Lexeme> lexemes) {
        return lexemes.get(0).span.through(lexemes.get(lexemes.size() - 1).span);
    }

    Span span() {
        return span;
    }

    /** 1 for a bracket that opens, -1 for one that closes, and else 0. */
    int nesting() {
        return switch (getType()) {
            case AssemblyLexer.OPEN, AssemblyLexer.OPEN_SQUARE -> 1;
            case AssemblyLexer.CLOSE, AssemblyLexer.CLOSE_SQUARE -> -1;
            default -> 0;
        };
    }

    /** A token of a lexer that has read some text, which starts at a column of its first line. */
    static Lexeme of(Token token, SourceLine line, int firstColumn, boolean hasPairs) {
        // The lexer counts code points, and spans count chars.
        int column = token.getCharPositionInLine();
        int start = hasPairs ? line.text().offsetByCodePoints(firstColumn, column) : firstColumn + column;
        int length = hasPairs ? token.getText().length() : token.getStopIndex() + 1 - token.getStartIndex();
        return new Lexeme(
                token.getType(),
                new Span(line, start, Math.min(start + length, line.text().length())));
    }

    static boolean hasPairs(String text) {
        return text.codePointCount(0, text.length()) != text.length();
    }

    @Override
    public String getText() {
        return span.text();
    }
}
