package lockstep.syntax;

import java.util.List;
import java.util.Set;
import lockstep.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * An operand in Intel's syntax, as written: a sum. What it means depends on the instruction and on the assembler.
 *
 * @param qualifiers words such as {@code dword} and {@code offset}, in lower case
 * @param displacement the part of the sum that has no register
 */
public record IntelOperand(
        Span span,
        Set<String> qualifiers,
        boolean hasBrackets,
        OperandSyntax.@Nullable Register segment,
        List<Scaled> registers,
        @Nullable Expression displacement) {
    /** A register in the sum, and what it is multiplied by. */
    public record Scaled(
            OperandSyntax.Register register, @Nullable Expression scale) {}

    public boolean has(String qualifier) {
        return qualifiers.contains(qualifier);
    }

    /** The size that it states, or 0. */
    public int bits() {
        return qualifiers.stream().mapToInt(IntelOperand::bitsOf).max().orElse(0);
    }

    static boolean isQualifier(String word, Notation notation) {
        return bitsOf(word) != 0
                || switch (word) {
                    case "ptr", "short", "near" -> true;
                    case "offset", "flat" -> notation == Notation.GNU;
                    case "rel", "abs", "strict", "nosplit" -> notation == Notation.NASM;
                    default -> false;
                };
    }

    private static int bitsOf(String word) {
        return switch (word) {
            case "byte" -> 8;
            case "word" -> 16;
            case "dword" -> 32;
            case "qword" -> 64;
            case "tbyte", "tword" -> 80;
            case "xmmword", "oword" -> 128;
            case "ymmword", "yword" -> 256;
            case "zmmword", "zword" -> 512;
            default -> 0;
        };
    }
}
