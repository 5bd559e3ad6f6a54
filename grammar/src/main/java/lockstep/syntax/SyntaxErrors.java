package lockstep.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import lockstep.source.SourceException;
import lockstep.syntax.antlr.AssemblyLexer;
import org.antlr.v4.runtime.Token;

/** Says what is wrong where the parser stopped, in a student's words and not a grammar's. */
final class SyntaxErrors {
    private SyntaxErrors() {}

    /** Explains the token at {@code index}. The last of {@code lexemes} is the end of the statement. */
    static SourceException explain(List<Lexeme> lexemes, int index, boolean isAtAndT) {
        for (Lexeme lexeme : lexemes) {
            boolean isSquare =
                    lexeme.getType() == AssemblyLexer.OPEN_SQUARE || lexeme.getType() == AssemblyLexer.CLOSE_SQUARE;
            Optional<String> stray = isAtAndT && isSquare
                    ? Optional.of("this looks like Intel syntax, and the file is in AT&T's, as in movl 4(%rdi), %eax")
                    : strayToken(lexeme);
            if (stray.isPresent()) {
                return new SourceException(lexeme.span(), stray.get());
            }
        }
        return new SourceException(lexemes.get(index).span(), reason(lexemes, index, isAtAndT));
    }

    /** What is wrong with a token that fits nowhere in the grammar, if it is one. */
    static Optional<String> strayToken(Lexeme lexeme) {
        if (lexeme.getType() == AssemblyLexer.OPEN_STRING) {
            return Optional.of(
                    "this string never ends; close it with " + lexeme.getText().charAt(0));
        }
        if (lexeme.getType() != AssemblyLexer.OTHER) {
            return Optional.empty();
        }
        int character = lexeme.getText().codePointAt(0);
        return Optional.of(
                switch (character) {
                    case '\u2018', '\u2019' -> "this is a curly quote; write '";
                    case '\u201C', '\u201D' -> "this is a curly quote; write \"";
                    case '\u2013', '\u2014', '\u2212' -> "this is a typographic dash; write -";
                    default ->
                        character > ' ' && character <= '~'
                                ? "unexpected '" + lexeme.getText() + "'"
                                : String.format(Locale.ROOT, "unexpected character U+%04X", character);
                });
    }

    private static String reason(List<Lexeme> lexemes, int index, boolean isAtAndT) {
        Lexeme culprit = lexemes.get(index);
        int type = culprit.getType();
        int depth = 0;
        int squares = 0;
        for (Lexeme earlier : lexemes.subList(0, index)) {
            depth += earlier.nesting();
            squares += earlier.getType() == AssemblyLexer.OPEN_SQUARE
                    ? 1
                    : earlier.getType() == AssemblyLexer.CLOSE_SQUARE ? -1 : 0;
        }
        if (type == Token.EOF) {
            return depth > 0
                    ? "missing '" + (squares > 0 ? ']' : ')') + "'"
                    : "expected something after '" + lexemes.get(index - 1).getText() + "'";
        }
        if (type == AssemblyLexer.CLOSE && depth == 0) {
            return "this ')' has no '(' before it";
        }
        if (!isAtAndT && type == AssemblyLexer.OPEN && index > 0 && isValue(lexemes.get(index - 1))) {
            return "this looks like AT&T syntax, and the file is in Intel's, as in mov eax, [rdi+4]";
        }
        if (index > 0 && endsValue(lexemes.get(index - 1)) && startsValue(culprit)) {
            return "expected ',' before '" + culprit.getText() + "'";
        }
        if (type == AssemblyLexer.COMMA && depth > 0) {
            return "unexpected ',' in brackets; an address is written "
                    + (isAtAndT ? "offset(%base, %index, scale)" : "[base + index*scale + offset]");
        }
        if (type == AssemblyLexer.COMMA) {
            return "expected an operand before ','";
        }
        if (isAtAndT && depth > 0 && (type == AssemblyLexer.PLUS || type == AssemblyLexer.MINUS)) {
            return "an offset goes before the brackets, as in 8(%rdi)";
        }
        return "unexpected '" + culprit.getText() + "'";
    }

    static boolean endsValue(Token token) {
        return isValue(token)
                || token.getType() == AssemblyLexer.CLOSE
                || token.getType() == AssemblyLexer.CLOSE_SQUARE;
    }

    private static boolean startsValue(Token token) {
        return isValue(token) || token.getType() == AssemblyLexer.PERCENT || token.getType() == AssemblyLexer.DOLLAR;
    }

    static boolean isValue(Token token) {
        return switch (token.getType()) {
            case AssemblyLexer.NAME,
                    AssemblyLexer.NUMBER,
                    AssemblyLexer.LOCAL_LABEL,
                    AssemblyLexer.CHARACTER,
                    AssemblyLexer.STRING -> true;
            default -> false;
        };
    }
}
