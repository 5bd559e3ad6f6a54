package lockstep.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import lockstep.syntax.antlr.IntelParser;

/** As {@link TailParser}, for Intel's syntax and for the conditions of preprocessors. */
public final class IntelTailParser {
    private final IntelParser parser = Parsing.quiet(new IntelParser(null));
    private final Notation notation;

    public IntelTailParser(Notation notation) {
        this.notation = notation;
    }

    public Notation notation() {
        return notation;
    }

    /**
     * The operands of an instruction, the destination first.
     *
     * @param symbolOf gives the symbol that a name stands for where the instruction is
     * @param isRegister is asked about words in lower case
     */
    public List<IntelOperand> operands(Tail tail, UnaryOperator<String> symbolOf, Predicate<String> isRegister) {
        return Parsing.parse(parser, withKeywords(tail, isRegister), IntelParser::operands).operand().stream()
                .map(operand -> new IntelTreeBuilder(notation, symbolOf, isRegister).operand(operand))
                .toList();
    }

    public Expression expression(Tail tail, UnaryOperator<String> symbolOf) {
        if (tail.isEmpty()) {
            throw new SourceException(tail.span(), "expected a value here");
        }
        return new IntelTreeBuilder(notation, symbolOf, word -> false)
                .constant(Parsing.parse(parser, withKeywords(tail, word -> false), IntelParser::constant)
                        .expression());
    }

    /** The bytes of a tail that is one string, one in each character. */
    public Optional<String> string(Tail tail) {
        List<Lexeme> lexemes = tail.lexemes();
        return lexemes.size() == 1 && lexemes.get(0).getType() == AssemblyLexer.STRING
                ? Optional.of(notation.string(tail.span()))
                : Optional.empty();
    }

    /** A word is a qualifier only if something follows that it could qualify, so {@code [offset+4]} has a name. */
    private Tail withKeywords(Tail tail, Predicate<String> isRegister) {
        List<Lexeme> written = tail.lexemes();
        List<Lexeme> lexemes = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            Lexeme lexeme = written.get(i);
            String word = lexeme.getText().toLowerCase(Locale.ROOT);
            Lexeme next = i + 1 < written.size() ? written.get(i + 1) : null;
            if (next == null) {
                lexemes.add(lexeme);
            } else if (notation == Notation.NASM
                    && word.equals("wrt")
                    && next.getText().startsWith("..")) {
                // It says what GNU's name@plt does.
                Span name = written.get(++i).span();
                lexemes.add(new Lexeme(AssemblyLexer.AT, lexeme.span()));
                lexemes.add(new Lexeme(AssemblyLexer.NAME, new Span(name.line(), name.start() + 2, name.end())));
            } else if (IntelOperand.isQualifier(word, notation)
                    && canBeQualified(next, lexeme)
                    && !(i > 0 && isBeforeName(written.get(i - 1), next))) {
                lexemes.add(new Lexeme(IntelParser.QUALIFIER, lexeme.span()));
            } else if (!word.equals("%") || !isRegister.test(next.getText().toLowerCase(Locale.ROOT))) {
                lexemes.add(lexeme);
            }
        }
        return new Tail(tail.span(), lexemes);
    }

    /** gcc writes {@code QWORD PTR word[rip]} for a variable called word. */
    private static boolean isBeforeName(Lexeme previous, Lexeme next) {
        return previous.getText().equalsIgnoreCase("ptr") && next.getType() != AssemblyLexer.COLON;
    }

    private static boolean canBeQualified(Lexeme next, Lexeme word) {
        return switch (next.getType()) {
            case AssemblyLexer.OPEN_SQUARE,
                    AssemblyLexer.OPEN,
                    AssemblyLexer.COLON,
                    AssemblyLexer.DOLLAR,
                    AssemblyLexer.TILDE,
                    AssemblyLexer.PERCENT -> true;
            case AssemblyLexer.MINUS, AssemblyLexer.PLUS ->
                next.span().start() > word.span().end();
            default -> SyntaxErrors.isValue(next) && !next.getText().equalsIgnoreCase("wrt");
        };
    }
}
