package lockstep.syntax;

import java.util.List;
import lockstep.source.Span;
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

    @Override
    public String getText() {
        return span.text();
    }
}
