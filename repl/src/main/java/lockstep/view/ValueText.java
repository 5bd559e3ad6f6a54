package lockstep.view;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.bytecode.Width;
import lockstep.expression.Expression;
import lockstep.expression.Frame;
import lockstep.link.Program;
import lockstep.link.debug.Type;
import lockstep.report.Variable;
import lockstep.request.Refusal;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/**
 * Shows the value of an expression.
 *
 * @param letter the format of each number in it
 */
public record ValueText(Frame frame, char letter) {
    /** For one array; the arrays inside it share them. */
    private static final int MOST_ELEMENTS = 200;

    public String of(Expression expression) {
        if (expression instanceof Expression.Typed typed) {
            return stored(typed.address().value(frame), typed.type(), MOST_ELEMENTS);
        }
        if (expression instanceof Expression.Pointer pointer && !isFormatted()) {
            return pointer(pointer.value(frame), pointer.pointee());
        }
        if (expression instanceof Expression.InMemory memory) {
            int shown = Math.min(memory.length(), Variable.MOST_IN_TEXT);
            String values = IntStream.range(0, shown)
                    .mapToObj(index -> number(memory.element(frame, index), memory.unit()))
                    .collect(Collectors.joining(", "));
            return memory.length() == 1 ? values : "[" + values + (shown < memory.length() ? ", ...]" : "]");
        }
        long value = expression.value(frame);
        // Arithmetic is done in 64 bits, so a result may have outgrown its operands.
        boolean fits =
                isFormatted() && Width.unsigned(expression.size() * Byte.SIZE).holds(value);
        String text = number(value, fits ? expression.size() : Long.BYTES);
        return text.startsWith("&") ? "0x" + Long.toHexString(value) + " (" + text + ")" : text;
    }

    /** A value of C, in gdb's notation. */
    private String stored(long address, Type type, int room) {
        if (type instanceof Type.Struct struct) {
            return struct.fields().stream()
                    .map(field -> (field.name().isEmpty() ? "" : PlainText.visible(field.name()) + " = ")
                            + stored(address + field.offset(), field.type(), room))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (type instanceof Type.Array array) {
            return elements(address, array, room);
        }
        Expression.Typed scalar = new Expression.Typed(Expression.of(address), type);
        if (!scalar.isInteger()) {
            return other(address, type);
        }
        long value = scalar.value(frame);
        if (isFormatted()) {
            return number(value, scalar.size());
        }
        if (type instanceof Type.Integral integral) {
            return (integral.isSigned() ? Long.toString(value) : Long.toUnsignedString(value))
                    + (integral.isCharacter() ? " '" + Format.escaped((byte) value, '\'') + "'" : "");
        }
        return pointer(value, scalar.target().orElseThrow());
    }

    private String elements(long address, Type.Array array, int room) {
        if (array.length() == 0) {
            return pointer(address, array.element());
        }
        if (isCharacter(array.element()) && !isFormatted()) {
            StringBuilder text = new StringBuilder();
            Examiner.quote(address, array.length(), frame, text);
            return text.toString();
        }
        int shown = (int) Math.min(array.length(), room);
        return IntStream.range(0, shown)
                .mapToObj(index ->
                        stored(address + index * array.element().size(), array.element(), Math.max(1, room / shown)))
                .collect(Collectors.joining(", ", "{", shown < array.length() ? ", ...}" : "}"));
    }

    private String other(long address, Type type) {
        if (type instanceof Type.Floating && type.size() == Float.BYTES) {
            return Float.toString(Float.intBitsToFloat((int) frame.load(address, Float.BYTES)));
        }
        if (type instanceof Type.Floating && type.size() == Double.BYTES) {
            return Double.toString(Double.longBitsToDouble(frame.load(address, Double.BYTES)));
        }
        return type instanceof Type.Opaque opaque && !opaque.name().isEmpty()
                ? "<" + PlainText.visible(opaque.name()) + ">"
                : "<" + Wording.count(type.size(), "byte") + ">";
    }

    private String pointer(long address, Type target) {
        StringBuilder text = new StringBuilder(new Places(frame).pointer(address));
        if (isCharacter(target) && address != 0) {
            try {
                Examiner.quote(address, Long.MAX_VALUE, frame, text.append(' '));
            } catch (Refusal e) {
                text.append("<cannot be read>");
            }
        }
        return text.toString();
    }

    private static boolean isCharacter(Type type) {
        return type instanceof Type.Integral integral && integral.isCharacter();
    }

    private String number(long bits, int size) {
        Program program = frame.scene().program();
        return isFormatted() ? Format.number(letter, bits, size, program) : new Wording(program).value(bits, size);
    }

    private boolean isFormatted() {
        return letter != Format.UNSAID && letter != 's';
    }
}
