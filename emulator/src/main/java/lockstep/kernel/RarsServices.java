package lockstep.kernel;

import java.util.List;
import lockstep.bytecode.CallingConvention;
import lockstep.bytecode.Fault;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Width;
import lockstep.ieee754.Numerals;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Shortest;
import lockstep.kernel.text.Input;

/** The system calls of the RARS simulator. Those with no result leave a0 as it was. */
final class RarsServices {
    private static final int LONGEST_NUMBER = 100;

    private RarsServices() {}

    /** Venus, another simulator, takes the number in a0 and the argument in a1. */
    static void refuseVenus(Request request) {
        if (request.isRiscV()
                && request.number() == 0
                && List.of(1L, 4L, 9L, 10L, 11L, 17L, 34L).contains(request.argument(0))) {
            throw new Fault(
                    Fault.Kind.ILLEGAL_INSTRUCTION,
                    "this ecall looks like Venus's, with its number (" + request.argument(0)
                            + ") in a0; Lockstep follows RARS and Linux, with the number in a7 and the argument in a0");
        }
    }

    static long print(Service service, Request request) {
        long value = request.argument(0);
        Width word = request.convention == CallingConvention.RV32 ? Width.U32 : Width.W64;
        Streams.send(
                request,
                false,
                switch (service) {
                    case PRINT_INTEGER -> Long.toString(value);
                    case PRINT_UNSIGNED -> Long.toUnsignedString(word.fit(value));
                    case PRINT_HEXADECIMAL -> "0x" + padded(Long.toHexString(word.fit(value)), 2 * word.bytes());
                    case PRINT_BINARY -> padded(Long.toBinaryString(word.fit(value)), word.bits());
                    case PRINT_CHARACTER -> String.valueOf((char) (value & 0xff));
                    default -> request.stringArgument(0);
                });
        return value;
    }

    static long printFloat(Request request, Precision precision) {
        long register = request.floatArgument(0);
        long bits = precision == Precision.SINGLE ? FloatControl.unbox(register) : register;
        Streams.send(request, false, Shortest.text(precision, bits));
        return request.noResult();
    }

    static long readInteger(Input input) {
        String line = readNumeral(input, "an integer");
        try {
            return Long.parseLong(line);
        } catch (NumberFormatException e) {
            throw misread("an integer", line);
        }
    }

    static long readFloat(Request request, Input input, Precision precision) {
        String line = readNumeral(input, "a number");
        return request.floatResult(
                precision, Numerals.parseLeniently(line, precision).orElseThrow(() -> misread("a number", line)));
    }

    /** Reads a line that should hold a number. */
    private static String readNumeral(Input input, String wanted) {
        if (input.peek() == Input.END) {
            throw new Fault(Fault.Kind.ASSERTION, "the program reads " + wanted + ", but the input has ended");
        }
        return readLine(input, LONGEST_NUMBER).strip();
    }

    private static Fault misread(String wanted, String line) {
        return new Fault(
                Fault.Kind.ASSERTION, "the program reads " + wanted + ", but the line of input is '" + line + "'");
    }

    /** Reads a line, and keeps as much of it as fits with a terminator. */
    static long readString(Request request, Input input) {
        if (request.intArgument(1) > 0) {
            request.memory.writeBytes(request.argument(0), readLine(input, request.intArgument(1) - 1) + '\0');
        }
        return request.argument(0);
    }

    static long readCharacter(Input input) {
        return input.peek() == Input.END ? Input.END : input.take();
    }

    private static String readLine(Input input, int most) {
        StringBuilder line = new StringBuilder();
        int next = 0;
        while (next != '\n' && input.peek() != Input.END) {
            next = input.take();
            if (line.length() < most) {
                line.append((char) next);
            }
        }
        return line.toString();
    }

    private static String padded(String digits, int width) {
        return "0".repeat(width - digits.length()) + digits;
    }
}
