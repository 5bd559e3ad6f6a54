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
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/** Parses the tail of a statement. Each method throws a {@link SourceException} at the first mistake. */
public final class TailParser {
    /** Expressions are parsed and evaluated by recursion, so their depth needs a bound. */
    private static final int MAX_TOKENS_IN_OPERAND = 500;

    private final AssemblyParser parser = new AssemblyParser(null);

    public TailParser() {
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    }

    /** The operands of an x86 instruction. */
    public List<OperandSyntax> operands(Tail tail) {
        if (tail.isEmpty()) {
            return List.of();
        }
        return parse(tail, AssemblyParser::operands).operand().stream()
                .map(TreeBuilder::operand)
                .toList();
    }

    /** The operands of a RISC-V instruction. */
    public List<RiscVField> fields(Tail tail) {
        for (Lexeme lexeme : tail.lexemes()) {
            if (lexeme.getType() == AssemblyLexer.DOLLAR) {
                boolean isMips = tail.span().text().matches(".*\\$[a-z].*");
                throw new SourceException(
                        lexeme.span(),
                        "RISC-V has no '$' before a "
                                + (isMips
                                        ? "register; this looks like MIPS, which Lockstep does not run"
                                        : "constant; remove it"));
            }
        }
        return tail.isEmpty()
                ? List.of()
                : parse(tail, AssemblyParser::fields).field().stream()
                        .map(TreeBuilder::field)
                        .toList();
    }

    /** The arguments of a directive. */
    public List<Argument> arguments(Tail tail) {
        if (tail.isEmpty()) {
            return List.of();
        }
        return parse(tail, AssemblyParser::arguments).argument().stream()
                .map(TreeBuilder::argument)
                .toList();
    }

    /** A tail that must be one expression. */
    public Expression expression(Tail tail) {
        List<Argument> arguments = arguments(tail);
        if (arguments.size() == 1 && arguments.get(0) instanceof Argument.Computed computed) {
            return computed.expression();
        }
        throw new SourceException(tail.span(), "expected one expression here");
    }

    private <T> T parse(Tail tail, Function<AssemblyParser, T> rule) {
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
            throw SyntaxErrors.explain(lexemes, culprit.getTokenIndex());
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
