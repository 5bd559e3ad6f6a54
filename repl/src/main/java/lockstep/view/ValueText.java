package lockstep.view;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.bytecode.Width;
import lockstep.expression.Expression;
import lockstep.expression.Frame;
import lockstep.ieee754.Shortest;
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
        if (expression instanceof Expression.InFloatRegister register) {
            long[] registers = frame.context().registers;
            return letter == 'x'
                    ? register.hexadecimal(registers)
                    : isFormatted() && letter != 'f'
                            ? number(registers[register.number()], Long.BYTES)
                            : register.text(registers);
        }
        if (expression instanceof Expression.Real real && (!isFormatted() || letter == 'f')) {
            return Shortest.text(real.format(), real.format().fromDouble(real.real(frame)));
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

    /** A value that a place had, or is about to have. */
    public String of(long bits, int size, Places.Named place) {
        return place.type()
                .filter(ValueText::isScalar)
                .map(type -> scalar(bits, type))
                .orElseGet(() -> number(bits, size));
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
        if (!isScalar(type)) {
            return type instanceof Type.Opaque opaque && !opaque.name().isEmpty()
                    ? "<" + PlainText.visible(opaque.name()) + ">"
                    : "<" + Wording.count(type.size(), "byte") + ">";
        }
        return scalar(frame.load(address, (int) type.size()), type);
    }

    private String scalar(long bits, Type type) {
        int size = (int) type.size();
        if (isFormatted()) {
            return number(bits, size);
        }
        if (type instanceof Type.Integral integral) {
            return Format.number(
                            integral.isSigned() ? 'd' : 'u',
                            bits,
                            size,
                            frame.scene().program())
                    + (integral.isCharacter() ? " '" + Format.escaped((byte) bits, '\'') + "'" : "");
        }
        if (type instanceof Type.Pointer pointer) {
            return pointer(Width.unsigned(size * Byte.SIZE).fit(bits), pointer.target());
        }
        return Format.number('f', bits, size, frame.scene().program());
    }

    private String elements(long address, Type.Array array, int room) {
        if (array.length() == 0) {
            return pointer(address, array.element());
        }
        int shown = (int) Math.min(array.length(), room);
        if (isCharacter(array.element()) && !isFormatted()) {
            return characters(address, shown)
                    + (shown < array.length() && frame.load(address + shown - 1, 1) != 0 ? "..." : "");
        }
        return IntStream.range(0, shown)
                .mapToObj(index ->
                        stored(address + index * array.element().size(), array.element(), Math.max(1, room / shown)))
                .collect(Collectors.joining(", ", "{", shown < array.length() ? ", ...}" : "}"));
    }

    /** An array need not be a string, so only the zeros at its end are left out. */
    private String characters(long address, int count) {
        int length = count;
        while (length > 0 && frame.load(address + length - 1, 1) == 0) {
            length--;
        }
        return IntStream.range(0, length)
                .mapToObj(index -> Format.escaped((byte) frame.load(address + index, 1), '"'))
                .collect(Collectors.joining("", "\"", "\""));
    }

    private static boolean isScalar(Type type) {
        return (type instanceof Type.Integral || type instanceof Type.Pointer || type instanceof Type.Floating)
                && Long.bitCount(type.size()) == 1
                && type.size() <= Long.BYTES;
    }

    private String pointer(long address, Type target) {
        StringBuilder text = new StringBuilder(new Places(frame).pointer(address));
        if (isCharacter(target) && address != 0) {
            try {
                Examiner.quote(address, frame, text.append(' '));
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
