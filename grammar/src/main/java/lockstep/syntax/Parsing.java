package lockstep.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import lockstep.syntax.antlr.AssemblyParser;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Runs a parser that ANTLR has made over the tail of a statement. */
final class Parsing {
    /** Expressions are parsed and evaluated by recursion, so their depth needs a bound. */
    private static final int MAX_TOKENS_IN_OPERAND = 500;

    private Parsing() {}

    /** Makes a parser stop at the first mistake, and print nothing. */
    static <P extends Parser> P quiet(P parser) {
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        return parser;
    }

    static <P extends Parser, T> T parse(P parser, Tail tail, Function<P, T> rule) {
        checkLength(tail);
        List<Lexeme> lexemes = new ArrayList<>(tail.lexemes());
        Span span = tail.span();
        lexemes.add(new Lexeme(Token.EOF, new Span(span.line(), span.end(), span.end())));
        parser.setTokenStream(new CommonTokenStream(new ListTokenSource(lexemes)));
        try {
            return rule.apply(parser);
        } catch (ParseCancellationException e) {
            Token culprit = e.getCause() instanceof RecognitionException cause
                    ? cause.getOffendingToken()
                    : parser.getCurrentToken();
            throw SyntaxErrors.explain(lexemes, culprit.getTokenIndex(), parser instanceof AssemblyParser);
        }
    }

    private static void checkLength(Tail tail) {
        int run = 0;
        for (Lexeme lexeme : tail.lexemes()) {
            run = lexeme.getType() == AssemblyLexer.COMMA ? 0 : run + 1;
            if (run > MAX_TOKENS_IN_OPERAND) {
                throw new SourceException(
                        lexeme.span(), "this expression has more than " + MAX_TOKENS_IN_OPERAND + " parts");
            }
        }
    }
}
