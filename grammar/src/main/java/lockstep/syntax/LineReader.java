package lockstep.syntax;

import java.util.ArrayList;
import java.util.List;
import lockstep.source.SourceException;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import lockstep.syntax.antlr.NasmLexer;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;

/** Reads one line, or a part of one, for a language that is read line by line. */
public final class LineReader {
    private LineReader() {}

    /** The labels of a line of NASM, and then its command. A directive may stand in square brackets. */
    public static List<Statement> nasmStatements(SourceLine line) {
        List<Lexeme> rest = lexemes(line.whole(), Notation.NASM);
        List<Statement> statements = new ArrayList<>();
        while (rest.size() > 1 && is(rest, 0, AssemblyLexer.NAME) && is(rest, 1, AssemblyLexer.COLON)) {
            statements.add(new Statement.Label(
                    Lexeme.spanOf(rest.subList(0, 2)), rest.get(0).getText()));
            rest = rest.subList(2, rest.size());
        }
        if (rest.size() > 2
                && is(rest, 0, AssemblyLexer.OPEN_SQUARE)
                && is(rest, rest.size() - 1, AssemblyLexer.CLOSE_SQUARE)) {
            rest = rest.subList(1, rest.size() - 1);
        }
        if (!rest.isEmpty()) {
            statements.add(StatementReader.statement(rest));
        }
        return statements;
    }

    /** Text that is still to be parsed, such as the condition of a preprocessor. */
    public static Tail tail(Span text, Notation notation) {
        return new Tail(text, lexemes(text, notation));
    }

    private static List<Lexeme> lexemes(Span span, Notation notation) {
        CharStream text = CharStreams.fromString(span.text());
        Lexer lexer = notation == Notation.NASM ? new NasmLexer(text) : new AssemblyLexer(text);
        boolean hasPairs = Lexeme.hasPairs(span.text());
        List<Lexeme> lexemes = new ArrayList<>();
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            if (lexemes.size() == StatementReader.MAX_TOKENS_IN_STATEMENT) {
                throw new SourceException(span, StatementReader.LONG_STATEMENT);
            }
            lexemes.add(Lexeme.of(token, span.line(), span.start(), hasPairs));
        }
        return lexemes;
    }

    private static boolean is(List<Lexeme> lexemes, int index, int type) {
        return lexemes.get(index).getType() == type;
    }
}
