package lockstep.syntax;

import java.util.Locale;
import lockstep.source.Span;
import lockstep.syntax.antlr.AssemblyLexer;
import lockstep.syntax.antlr.AssemblyParser;
import lockstep.syntax.antlr.AssemblyParser.AddressContext;
import lockstep.syntax.antlr.AssemblyParser.ArgumentContext;
import lockstep.syntax.antlr.AssemblyParser.BinaryContext;
import lockstep.syntax.antlr.AssemblyParser.CharacterContext;
import lockstep.syntax.antlr.AssemblyParser.ExpressionContext;
import lockstep.syntax.antlr.AssemblyParser.GroupContext;
import lockstep.syntax.antlr.AssemblyParser.ImmediateOperandContext;
import lockstep.syntax.antlr.AssemblyParser.IndexingContext;
import lockstep.syntax.antlr.AssemblyParser.LocalLabelContext;
import lockstep.syntax.antlr.AssemblyParser.MemoryOperandContext;
import lockstep.syntax.antlr.AssemblyParser.OperandContext;
import lockstep.syntax.antlr.AssemblyParser.RegisterContext;
import lockstep.syntax.antlr.AssemblyParser.RegisterOperandContext;
import lockstep.syntax.antlr.AssemblyParser.RegistersContext;
import lockstep.syntax.antlr.AssemblyParser.SymbolContext;
import lockstep.syntax.antlr.AssemblyParser.UnaryContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Turns ANTLR's parse tree into the syntax tree. */
final class TreeBuilder {
    private TreeBuilder() {}

    static Argument argument(ArgumentContext context, boolean hasUnicodeEscapes) {
        if (context.expression() != null) {
            return new Argument.Computed(expression(context.expression()));
        }
        if (context.STRING().isEmpty()) {
            return new Argument.Omitted(Lexeme.spanOf(context.getStart()));
        }
        StringBuilder bytes = new StringBuilder();
        for (TerminalNode string : context.STRING()) {
            bytes.append(Literals.string(Lexeme.spanOf(string.getSymbol()), hasUnicodeEscapes));
        }
        return new Argument.Quoted(span(context), bytes.toString());
    }

    static OperandSyntax operand(OperandContext context) {
        Span span = span(context);
        if (context instanceof ImmediateOperandContext immediate) {
            return new OperandSyntax.Immediate(span, expression(immediate.expression()));
        }
        OperandSyntax operand = context instanceof RegisterOperandContext register
                ? register(register.register())
                : memory((MemoryOperandContext) context);
        return context.getStart().getType() == AssemblyLexer.STAR ? new OperandSyntax.Indirect(span, operand) : operand;
    }

    static RiscVField field(AssemblyParser.FieldContext context) {
        return new RiscVField(
                span(context),
                context.relocation == null ? "" : context.relocation.getText(),
                optionalExpression(context.expression()),
                context.base == null ? null : Lexeme.spanOf(context.base));
    }

    private static OperandSyntax memory(MemoryOperandContext context) {
        AddressContext address = context.address();
        RegistersContext registers = address.registers();
        IndexingContext indexing = registers == null ? null : registers.indexing();
        return new OperandSyntax.Memory(
                span(context),
                optionalRegister(context.register()),
                optionalExpression(address.expression()),
                registers == null ? null : optionalRegister(registers.base),
                indexing == null ? null : optionalRegister(indexing.register()),
                indexing == null ? null : optionalExpression(indexing.expression()));
    }

    private static OperandSyntax.Register register(RegisterContext context) {
        return new OperandSyntax.Register(
                span(context), context.NAME().getText().toLowerCase(Locale.ROOT));
    }

    private static OperandSyntax.@Nullable Register optionalRegister(@Nullable RegisterContext context) {
        return context == null ? null : register(context);
    }

    private static @Nullable Expression optionalExpression(@Nullable ExpressionContext context) {
        return context == null ? null : expression(context);
    }

    private static Expression expression(ExpressionContext context) {
        Span span = span(context);
        if (context instanceof GroupContext group) {
            return expression(group.expression());
        }
        if (context instanceof UnaryContext unary) {
            return new Expression.Unary(span, unary.operator.getText(), expression(unary.expression()));
        }
        if (context instanceof BinaryContext binary) {
            return new Expression.Binary(
                    span,
                    binary.operator.getText(),
                    expression(binary.expression(0)),
                    expression(binary.expression(1)));
        }
        if (context instanceof SymbolContext symbol) {
            String modifier = symbol.AT() == null ? "" : symbol.NAME(1).getText();
            return new Expression.Name(span, symbol.NAME(0).getText(), modifier);
        }
        if (context instanceof LocalLabelContext) {
            return localLabel(span);
        }
        long value = context instanceof CharacterContext ? Literals.character(span) : Literals.number(span);
        return new Expression.Literal(span, value);
    }

    static Span span(ParserRuleContext context) {
        return Lexeme.spanOf(context.getStart()).through(Lexeme.spanOf(context.getStop()));
    }

    static Expression localLabel(Span span) {
        String text = span.text();
        return new Expression.LocalLabel(span, text.substring(0, text.length() - 1), text.endsWith("f"));
    }
}
