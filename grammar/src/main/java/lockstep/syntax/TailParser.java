package lockstep.syntax;

import java.util.List;
import lockstep.source.SourceException;
import lockstep.syntax.antlr.AssemblyLexer;
import lockstep.syntax.antlr.AssemblyParser;

/** Parses the tail of a statement. Each method throws a {@link SourceException} at the first mistake. */
public final class TailParser {
    private final AssemblyParser parser = Parsing.quiet(new AssemblyParser(null));
    private final boolean hasUnicodeEscapes;

    public TailParser() {
        this(false);
    }

    public TailParser(boolean hasUnicodeEscapes) {
        this.hasUnicodeEscapes = hasUnicodeEscapes;
    }

    /** The operands of an x86 instruction in AT&T's syntax. */
    public List<OperandSyntax> operands(Tail tail) {
        if (tail.isEmpty()) {
            return List.of();
        }
        return Parsing.parse(parser, tail, AssemblyParser::operands).operand().stream()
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
                : Parsing.parse(parser, tail, AssemblyParser::fields).field().stream()
                        .map(TreeBuilder::field)
                        .toList();
    }

    /** The arguments of a directive. */
    public List<Argument> arguments(Tail tail) {
        if (tail.isEmpty()) {
            return List.of();
        }
        return Parsing.parse(parser, tail, AssemblyParser::arguments).argument().stream()
                .map(argument -> TreeBuilder.argument(argument, hasUnicodeEscapes))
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
}
