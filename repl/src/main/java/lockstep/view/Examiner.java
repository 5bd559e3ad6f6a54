package lockstep.view;

import java.util.OptionalLong;
import lockstep.expression.CodeLocations;
import lockstep.expression.Frame;
import lockstep.expression.Routine;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.object.Section;
import lockstep.request.Refusal;

/** Shows memory as gdb's {@code x} does. It remembers the format, the size, and where it left off. */
public final class Examiner {
    private static final int MOST_CHARACTERS = 200;

    private char letter = 'x';
    private int size = Integer.BYTES;
    private int count = 1;
    private OptionalLong next = OptionalLong.empty();

    /** Where it left off means nothing in another program. */
    public void forgetPlace() {
        next = OptionalLong.empty();
    }

    /** Adds rows to a text, so that those before an address that cannot be read are not lost. */
    public void examine(Format format, OptionalLong address, Frame frame, StringBuilder text) {
        long start =
                address.orElseGet(() -> next.orElseThrow(() -> new Refusal("name an address, as in ':x/4xw $sp'")));
        boolean goesOn = address.isEmpty() && format.letter() == Format.UNSAID && format.size() == 0;
        count = format.count() > 0 ? format.count() : goesOn ? count : 1;
        letter = format.letter() == Format.UNSAID ? letter : format.letter();
        if (format.size() > 0) {
            size = format.size();
        } else if (letter == 'a') {
            size = frame.scene().program().spelling().wordBytes();
        } else if (letter == 'f' && size < Float.BYTES) {
            size = Double.BYTES;
        } else if (letter == 'c' || letter == 's') {
            size = 1;
        }
        next = OptionalLong.of(
                switch (letter) {
                    case 'i' -> instructions(start, frame, text);
                    case 's' -> strings(start, frame, text);
                    default -> numbers(start, frame, text);
                });
    }

    /** Appends a string in quotes, or its start if it is long. Returns the address after that. */
    static long quote(long start, Frame frame, StringBuilder text) {
        StringBuilder characters = new StringBuilder();
        long limit = start + MOST_CHARACTERS;
        long address = start;
        for (; address < limit && frame.load(address, 1) != 0; address++) {
            characters.append(Format.escaped((byte) frame.load(address, 1), '"'));
        }
        text.append('"').append(characters).append(address == limit ? "\"..." : "\"");
        return address == limit ? address : address + 1;
    }

    private long instructions(long start, Frame frame, StringBuilder text) {
        Program program = frame.scene().program();
        Instruction first = CodeLocations.atAddress(start, program);
        long end = start;
        for (Instruction instruction :
                Routine.around(first, program).from(first).limit(count).toList()) {
            text.append(new Disassembly(frame).row(instruction)).append('\n');
            end = instruction.address() + Section.INSTRUCTION_BYTES;
        }
        return end;
    }

    private long strings(long start, Frame frame, StringBuilder text) {
        long address = start;
        for (int i = 0; i < count; i++) {
            StringBuilder row = new StringBuilder(label(address, frame) + "  ");
            address = quote(address, frame, row);
            text.append(row).append('\n');
        }
        return address;
    }

    private long numbers(long start, Frame frame, StringBuilder text) {
        for (int unit = 0; unit < count; unit++) {
            long address = start + (long) unit * size;
            String cell = cell(frame.load(address, size), frame.scene().program());
            text.append(unit % unitsPerRow() > 0 ? "" : (unit > 0 ? "\n" : "") + label(address, frame))
                    .append("  ")
                    .append(cell);
        }
        return start + (long) count * size;
    }

    /** As many as gdb has, unless they would not fit in 80 columns. */
    private int unitsPerRow() {
        if (letter == 't') {
            return Math.max(1, Integer.BYTES / size);
        }
        return size == Long.BYTES ? 2 : size == 1 && letter != 'c' ? 8 : 4;
    }

    private String cell(long bits, Program program) {
        String plain = Format.number(letter == 'x' ? 'z' : letter, bits, size, program);
        return letter == 't' ? Format.padded(plain, size * Byte.SIZE) : plain;
    }

    private static String label(long address, Frame frame) {
        return Format.address(address, frame.scene().program()) + ":";
    }
}
