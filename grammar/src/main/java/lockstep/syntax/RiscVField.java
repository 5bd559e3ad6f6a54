package lockstep.syntax;

import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * An operand of a RISC-V instruction, as written: {@code %relocation(value)(base)}, with any part left out. A register
 * is a value that is just a name.
 *
 * @param relocation such as "hi", or ""
 */
public record RiscVField(
        Span span,
        String relocation,
        @Nullable Expression value,
        @Nullable Span base) {
    /** Whether it is only an expression. */
    public boolean isPlain() {
        return relocation.isEmpty() && base == null;
    }
}
