package lockstep.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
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

    /** The name that it starts with, or "". */
    public String firstWord() {
        return isEmpty() || lexemes.get(0).getType() != AssemblyLexer.NAME
                ? ""
                : lexemes.get(0).getText();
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

    /**
     * The same, with a comma wherever only a space parts two operands, and none at the end. RARS allows this.
     *
     * @param standsAlone the words after which a sign or a bracket starts a new operand, as in {@code t0 -1}
     */
    public Tail withImpliedCommas(Predicate<String> standsAlone) {
        List<Lexeme> all = new ArrayList<>();
        int depth = 0;
        for (int i = 0; i < lexemes.size(); i++) {
            Lexeme next = lexemes.get(i);
            if (i > 0 && depth == 0 && impliesComma(i, standsAlone)) {
                all.add(new Lexeme(
                        AssemblyLexer.COMMA,
                        new Span(span.line(), next.span().start(), next.span().start())));
            }
            if (next.getType() != AssemblyLexer.COMMA || i < lexemes.size() - 1) {
                all.add(next);
            }
            depth += next.nesting();
        }
        return new Tail(span, all);
    }

    /** What is inside the brackets, if they enclose all of it. */
    public Tail withoutBrackets() {
        int last = lexemes.size() - 1;
        boolean isEnclosed = last > 0
                && lexemes.get(0).getType() == AssemblyLexer.OPEN
                && lexemes.get(last).getType() == AssemblyLexer.CLOSE;
        return isEnclosed ? new Tail(span, lexemes.subList(1, last)) : this;
    }

    /** The bytes of each of its strings, one in each character. */
    public List<String> strings() {
        List<String> strings = new ArrayList<>();
        for (Lexeme lexeme : lexemes) {
            if (lexeme.getType() == AssemblyLexer.STRING) {
                strings.add(Literals.string(lexeme.span(), false));
            }
        }
        return strings;
    }

    /** The same as {@link #fields}, each still to be parsed. */
    public List<Tail> items() {
        List<Tail> items = new ArrayList<>();
        int first = 0;
        int depth = 0;
        for (int i = 0; i <= lexemes.size() && !isEmpty(); i++) {
            if (i == lexemes.size() || (depth == 0 && lexemes.get(i).getType() == AssemblyLexer.COMMA)) {
                items.add(new Tail(part(first, i), lexemes.subList(first, i)));
                first = i + 1;
            } else {
                depth += lexemes.get(i).nesting();
            }
        }
        return items;
    }

    /** What comes before the first word of some kind, and that word with the rest; if there is such a word. */
    public Optional<Split> splitBefore(Predicate<String> isKeyword) {
        for (int i = 1; i < lexemes.size(); i++) {
            Lexeme word = lexemes.get(i);
            if (word.getType() == AssemblyLexer.NAME
                    && isKeyword.test(word.getText().toLowerCase(Locale.ROOT))) {
                return Optional.of(new Split(
                        new Tail(span, lexemes.subList(0, i)),
                        new Tail(span, lexemes.subList(i, lexemes.size())).asCommand()));
            }
        }
        return Optional.empty();
    }

    /** The two parts of {@code 10 db 0}. */
    public record Split(Tail before, Statement.Command command) {}

    public boolean hasColon() {
        return lexemes.stream().anyMatch(lexeme -> lexeme.getType() == AssemblyLexer.COLON);
    }

    /** The parts between colons, as in {@code .word 0 : 10}. */
    public List<Tail> splitAtColons() {
        List<Tail> parts = new ArrayList<>();
        int first = 0;
        for (int i = 0; i <= lexemes.size(); i++) {
            if (i == lexemes.size() || lexemes.get(i).getType() == AssemblyLexer.COLON) {
                parts.add(new Tail(span, lexemes.subList(first, i)));
                first = i + 1;
            }
        }
        return parts;
    }

    /** The runs of tokens that have no comma or space in them. A number such as {@code -1.5e-3} is one. */
    public List<Tail> splitAtGaps() {
        List<Tail> runs = new ArrayList<>();
        int first = 0;
        for (int i = 0; i <= lexemes.size(); i++) {
            boolean isEnd = i == lexemes.size() || lexemes.get(i).getType() == AssemblyLexer.COMMA;
            if (isEnd
                    || (i > first
                            && lexemes.get(i - 1).span().end()
                                    < lexemes.get(i).span().start())) {
                if (i > first) {
                    runs.add(new Tail(span, lexemes.subList(first, i)));
                }
                first = isEnd ? i + 1 : i;
            }
        }
        return runs;
    }

    private boolean impliesComma(int index, Predicate<String> standsAlone) {
        Lexeme before = lexemes.get(index - 1);
        Lexeme next = lexemes.get(index);
        if (!SyntaxErrors.endsValue(before)
                || before.span().end() == next.span().start()) {
            return false;
        }
        boolean touchesFollower = index + 1 < lexemes.size()
                && next.span().end() == lexemes.get(index + 1).span().start();
        return switch (next.getType()) {
            case AssemblyLexer.OPEN -> standsAlone.test(before.getText());
            case AssemblyLexer.MINUS, AssemblyLexer.PLUS, AssemblyLexer.PERCENT, AssemblyLexer.DOLLAR ->
                touchesFollower && standsAlone.test(before.getText());
            default -> SyntaxErrors.isValue(next);
        };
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
            depth += lexemes.get(i).nesting();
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
