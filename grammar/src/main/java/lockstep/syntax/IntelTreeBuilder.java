package lockstep.syntax;

import static lockstep.syntax.TreeBuilder.span;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import lockstep.source.SourceException;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import lockstep.syntax.antlr.IntelParser;
import lockstep.syntax.antlr.IntelParser.BracketsContext;
import lockstep.syntax.antlr.IntelParser.ExpressionContext;
import lockstep.syntax.antlr.IntelParser.OperandContext;
import lockstep.syntax.antlr.IntelParser.StepContext;
import lockstep.syntax.antlr.IntelParser.TermContext;
import org.jspecify.annotations.Nullable;

/** Turns the parse tree of one operand or expression of {@link IntelParser} into the syntax tree. */
final class IntelTreeBuilder {
    private final Notation notation;
    private final UnaryOperator<String> symbolOf;
    private final Predicate<String> isRegister;

    // What may be said anywhere in an operand, and holds for all of it.
    private final Set<String> qualifiers = new HashSet<>();
    private final List<IntelOperand.Scaled> registers = new ArrayList<>();
    private OperandSyntax.@Nullable Register segment;
    private boolean hasBrackets;

    IntelTreeBuilder(Notation notation, UnaryOperator<String> symbolOf, Predicate<String> isRegister) {
        this.notation = notation;
        this.symbolOf = symbolOf;
        this.isRegister = isRegister;
    }

    IntelOperand operand(OperandContext context) {
        Expression displacement = takeRegisters(sum(context), null);
        return new IntelOperand(span(context), qualifiers, hasBrackets, segment, registers, displacement);
    }

    Expression constant(ExpressionContext context) {
        Expression constant = expression(context);
        if (hasBrackets) {
            throw new SourceException(span(context), "expected a constant here, and square brackets mean memory");
        }
        return constant;
    }

    private Expression sum(OperandContext context) {
        context.QUALIFIER().forEach(word -> qualifiers.add(word.getText().toLowerCase(Locale.ROOT)));
        if (context.segment != null) {
            segment = register(Lexeme.spanOf(context.segment));
        }
        return expression(context.expression());
    }

    private Expression expression(ExpressionContext context) {
        Expression value = climb(term(context.term()), new ArrayDeque<>(context.step()), Integer.MIN_VALUE);
        if (context.QUESTION() == null) {
            return value;
        }
        // A comparison gives all ones or all zeros, which can choose between two numbers.
        Span span = span(context);
        Expression zero = new Expression.Literal(span, 0);
        Expression first = new Expression.Binary(span, "!=", value, zero);
        Expression second = new Expression.Unary(span, "~", first);
        return new Expression.Binary(
                span,
                "|",
                new Expression.Binary(span, "&", first, expression(context.expression(0))),
                new Expression.Binary(span, "&", second, expression(context.expression(1))));
    }

    /** Takes the steps whose operators bind more tightly than a rank. */
    private Expression climb(Expression first, Deque<StepContext> steps, int rank) {
        Expression left = first;
        while (!steps.isEmpty() && rankOf(steps.getFirst()) > rank) {
            StepContext step = steps.removeFirst();
            Expression right =
                    climb(step.operator == null ? brackets(step.brackets()) : term(step.term()), steps, rankOf(step));
            left = notation.apply(
                    left.span().through(right.span()),
                    step.operator == null ? "+" : step.operator.getText(),
                    left,
                    right);
        }
        return left;
    }

    private int rankOf(StepContext step) {
        return notation.rankOf(step.operator == null ? "+" : step.operator.getText(), span(step));
    }

    private Expression brackets(BracketsContext context) {
        hasBrackets = true;
        return sum(context.operand());
    }

    private Expression term(TermContext context) {
        Span span = span(context);
        if (context.operator != null) {
            return new Expression.Unary(span, context.operator.getText(), term(context.term()));
        }
        if (context.name != null) {
            String modifier = context.modifier == null ? "" : context.modifier.getText();
            return new Expression.Name(span, symbolOf.apply(context.name.getText()), modifier);
        }
        if (context.atom == null) {
            return context.brackets() == null ? expression(context.expression()) : brackets(context.brackets());
        }
        return switch (context.atom.getType()) {
            case AssemblyLexer.DOLLAR ->
                new Expression.Name(span, span.text().equals("$") ? "." : Expression.SECTION_START, "");
            case AssemblyLexer.LOCAL_LABEL -> TreeBuilder.localLabel(span);
            case AssemblyLexer.CHARACTER -> new Expression.Literal(span, Literals.character(span));
            case AssemblyLexer.STRING -> new Expression.Literal(span, packed(span));
            default -> new Expression.Literal(span, notation.number(span));
        };
    }

    /** The number that a string's bytes make in memory. */
    private long packed(Span string) {
        String bytes = notation.string(string);
        if (bytes.length() > Long.BYTES) {
            throw new SourceException(string, "as a number, a string can have at most 8 bytes");
        }
        long number = 0;
        for (int i = bytes.length() - 1; i >= 0; i--) {
            number = number << Byte.SIZE | bytes.charAt(i);
        }
        return number;
    }

    /** Notes the registers of a sum that is multiplied by a scale, and returns the rest of it. */
    private @Nullable Expression takeRegisters(Expression sum, @Nullable Expression scale) {
        if (!hasRegister(sum)) {
            return scale == null ? sum : new Expression.Binary(sum.span(), "*", sum, scale);
        }
        if (sum instanceof Expression.Name) {
            registers.add(new IntelOperand.Scaled(register(sum.span()), scale));
            return null;
        }
        if (sum instanceof Expression.Binary binary) {
            boolean isOnLeft = !hasRegister(binary.right());
            if (binary.operator().equals("+") || (binary.operator().equals("-") && isOnLeft)) {
                return joined(binary, takeRegisters(binary.left(), scale), takeRegisters(binary.right(), scale));
            }
            Expression factor = isOnLeft ? binary.right() : binary.left();
            if (binary.operator().equals("*") && !hasRegister(factor)) {
                return takeRegisters(
                        isOnLeft ? binary.left() : binary.right(),
                        scale == null ? factor : new Expression.Binary(factor.span(), "*", factor, scale));
            }
        }
        throw new SourceException(sum.span(), "a register can only be added, or multiplied by 1, 2, 4 or 8");
    }

    private static @Nullable Expression joined(
            Expression.Binary sum, @Nullable Expression left, @Nullable Expression right) {
        if (right == null) {
            return left;
        }
        return left == null
                ? new Expression.Unary(right.span(), sum.operator(), right)
                : new Expression.Binary(sum.span(), sum.operator(), left, right);
    }

    private boolean hasRegister(Expression expression) {
        if (expression instanceof Expression.Binary binary) {
            return hasRegister(binary.left()) || hasRegister(binary.right());
        }
        return expression instanceof Expression.Unary unary
                ? hasRegister(unary.operand())
                : expression instanceof Expression.Name
                        && isRegister.test(register(expression.span()).name());
    }

    private static OperandSyntax.Register register(Span span) {
        return new OperandSyntax.Register(span, span.text().toLowerCase(Locale.ROOT));
    }
}
