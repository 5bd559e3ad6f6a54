package lockstep.expression;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import lockstep.bytecode.Width;
import lockstep.ieee754.Precision;
import lockstep.link.debug.Type;
import lockstep.request.Refusal;

/** A cast to one of C's arithmetic types, or to a pointer to one. */
record Cast(Type type) {
    private static final Set<String> WORDS =
            Set.of("void", "char", "short", "int", "long", "float", "double", "signed", "unsigned", "struct", "union");

    static boolean startsWith(String word) {
        return WORDS.contains(word);
    }

    /** Takes the words and stars between the brackets. */
    static Cast of(List<String> words, int pointerBytes) {
        if (words.contains("struct")
                || words.contains("union")
                || !words.stream().allMatch(word -> word.equals("*") || WORDS.contains(word))) {
            throw new Refusal("a cast can only be to char, short, int, long, float or double,"
                    + " or to a pointer to one of them or to void");
        }
        int size = words.contains("char") ? 1 : words.contains("short") ? Short.BYTES : Integer.BYTES;
        int longs = Collections.frequency(words, "long");
        Type type = words.contains("void")
                ? Type.VOID
                : words.contains("float") || words.contains("double")
                        ? new Type.Floating(words.contains("float") ? Float.BYTES : Double.BYTES)
                        : new Type.Integral(
                                longs == 0 ? size : longs == 1 ? pointerBytes : Long.BYTES,
                                !words.contains("unsigned"),
                                size == 1);
        for (int stars = Collections.frequency(words, "*"); stars > 0; stars--) {
            Type target = type;
            type = new Type.Pointer(pointerBytes, () -> target);
        }
        return new Cast(type);
    }

    Expression apply(Expression operand) {
        if (type instanceof Type.Pointer pointer) {
            return new Expression.Pointer(operand, pointer.target());
        }
        if (type instanceof Type.Floating) {
            return new Expression.Real(operand::real, Precision.ofBytes(type.size()));
        }
        if (!(type instanceof Type.Integral integral)) {
            throw new Refusal("void has no value");
        }
        int bits = (int) integral.size() * Byte.SIZE;
        Width width = integral.isSigned() ? Width.signed(bits) : Width.unsigned(bits);
        return new Expression.Computed(frame -> width.fit(operand.value(frame)), width.bytes());
    }
}
