package lockstep.view;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lockstep.bytecode.Width;
import lockstep.expression.Expression;
import lockstep.expression.Frame;
import lockstep.link.Program;
import lockstep.report.Variable;
import lockstep.text.Wording;

/**
 * Shows the value of an expression.
 *
 * @param letter the format of each number in it
 */
public record ValueText(Frame frame, char letter) {
    public String of(Expression expression) {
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

    private String number(long bits, int size) {
        Program program = frame.scene().program();
        return isFormatted() ? Format.number(letter, bits, size, program) : new Wording(program).value(bits, size);
    }

    private boolean isFormatted() {
        return letter != Format.UNSAID && letter != 's';
    }
}
