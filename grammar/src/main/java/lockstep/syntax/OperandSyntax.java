package lockstep.syntax;

import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/** An operand of an x86 instruction, as written. */
public sealed interface OperandSyntax {
    /** Where it stands. */
    Span span();

    /** {@code $value}. */
    record Immediate(Span span, Expression value) implements OperandSyntax {}

    /** {@code %name}, with the name in lower case. */
    record Register(Span span, String name) implements OperandSyntax {}

    /** {@code segment:displacement(base, index, scale)}, with any part left out. */
    record Memory(
            Span span,
            @Nullable Register segment,
            @Nullable Expression displacement,
            @Nullable Register base,
            @Nullable Register index,
            @Nullable Expression scale)
            implements OperandSyntax {}

    /** {@code *operand}: the target of a jump is in this register or memory. */
    record Indirect(Span span, OperandSyntax operand) implements OperandSyntax {}
}
