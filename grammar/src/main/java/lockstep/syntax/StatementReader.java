package lockstep.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;

/** Cuts text into statements. It never fails: what is no statement comes back as {@link Statement.Malformed}. */
public final class StatementReader {
    private static final int MAX_TOKENS = 2_000_000;
    private static final int MAX_STATEMENTS = 500_000;
    static final int MAX_TOKENS_IN_STATEMENT = 200_000;
    static final String LONG_STATEMENT =
            "this statement has more than " + MAX_TOKENS_IN_STATEMENT + " words and signs; split it";

    private final List<Statement> statements = new ArrayList<>();
    private final List<Lexeme> pending = new ArrayList<>();

    private StatementReader() {}

    /** The statements of a file. */
    public static List<Statement> read(SourceFile file) {
        return new StatementReader().readAll(file.text(), file.lines(), 0);
    }

    /** The statements of the lines that a preprocessor has left. */
    public static List<Statement> read(List<SourceLine> lines) {
        return new StatementReader()
                .readAll(lines.stream().map(SourceLine::text).collect(Collectors.joining("\n")), lines, 0);
    }

    /** The statements in a part of one line. */
    public static List<Statement> read(Span span) {
        return new StatementReader().readAll(span.text(), List.of(span.line()), span.start());
    }

    private List<Statement> readAll(String text, List<SourceLine> lines, int firstColumn) {
        AssemblyLexer lexer = new AssemblyLexer(CharStreams.fromString(text));
        boolean hasPairs = Lexeme.hasPairs(text);
        int lineNumber = 1;
        int tokens = 0;
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            // A comment that spans lines ends a statement too.
            if (token.getType() == AssemblyLexer.END || token.getLine() != lineNumber) {
                finishStatement();
            }
            lineNumber = token.getLine();
            if (token.getType() != AssemblyLexer.END) {
                Lexeme lexeme = Lexeme.of(token, lines.get(lineNumber - 1), firstColumn, hasPairs);
                Span span = lexeme.span();
                if (++tokens > MAX_TOKENS
                        || statements.size() > MAX_STATEMENTS
                        || pending.size() > MAX_TOKENS_IN_STATEMENT) {
                    return List.of(new Statement.Malformed(span, span, excess(tokens)));
                }
                add(lexeme);
            }
        }
        finishStatement();
        return statements;
    }

    private String excess(int tokens) {
        if (pending.size() > MAX_TOKENS_IN_STATEMENT) {
            return LONG_STATEMENT;
        }
        return "the file has more than "
                + (tokens > MAX_TOKENS ? MAX_TOKENS + " words and signs" : MAX_STATEMENTS + " statements")
                + "; split it";
    }

    private void add(Lexeme lexeme) {
        int type = lexeme.getType();
        Span span = lexeme.span();
        if (type == AssemblyLexer.OPEN_COMMENT) {
            finishStatement();
            statements.add(new Statement.Malformed(span, span, "this comment never ends; close it with */"));
        } else if (type == AssemblyLexer.COLON && pending.size() == 1 && isLabel(pending.get(0))) {
            Span name = pending.remove(0).span();
            statements.add(new Statement.Label(name.through(span), name.text()));
        } else {
            pending.add(lexeme);
        }
    }

    private static boolean isLabel(Lexeme word) {
        return word.getType() == AssemblyLexer.NAME
                || (word.getType() == AssemblyLexer.NUMBER
                        && word.getText().chars().allMatch(Character::isDigit));
    }

    private void finishStatement() {
        if (!pending.isEmpty()) {
            statements.add(statement(List.copyOf(pending)));
            pending.clear();
        }
    }

    static Statement statement(List<Lexeme> lexemes) {
        Span whole = Lexeme.spanOf(lexemes);
        Lexeme first = lexemes.get(0);
        if (first.getType() != AssemblyLexer.NAME) {
            String reason = SyntaxErrors.strayToken(first)
                    .orElse("expected a label, an instruction or a directive, but found '" + first.getText() + "'");
            return new Statement.Malformed(whole, first.span(), reason);
        }
        if (lexemes.size() > 1 && lexemes.get(1).getType() == AssemblyLexer.EQUALS) {
            Tail value = new Tail(lexemes.get(1).span(), lexemes.subList(2, lexemes.size()));
            return new Statement.Assignment(whole, first.span(), value);
        }
        return new Statement.Command(whole, first.span(), new Tail(first.span(), lexemes.subList(1, lexemes.size())));
    }
}
