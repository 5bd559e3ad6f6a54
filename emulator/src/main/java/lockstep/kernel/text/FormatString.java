package lockstep.kernel.text;

import lockstep.bytecode.Fault;

/** A format string being read. It knows the parts that printing and scanning share. */
final class FormatString {
    /** A wider field is surely a mistake, and could fill the host's memory. */
    static final int WIDEST = 1 << 24;

    static final String FLOAT_CONVERSIONS = "fFeEgGaA";

    private final String text;
    private int position;

    FormatString(String text) {
        this.text = text;
    }

    boolean hasMore() {
        return position < text.length();
    }

    /** The next character, or 0 at the end. */
    char peek() {
        return hasMore() ? text.charAt(position) : 0;
    }

    char take() {
        char next = peek();
        position++;
        return next;
    }

    boolean accept(char expected) {
        boolean found = peek() == expected;
        position += found ? 1 : 0;
        return found;
    }

    /** A run of digits, or 0 if there is none. */
    int number() {
        int number = 0;
        while (peek() >= '0' && peek() <= '9') {
            number = Math.min(WIDEST, number * 10 + take() - '0');
        }
        return number;
    }

    /** The size in bits of the integer that a length modifier, or the lack of one, stands for. */
    int length(VariadicArguments arguments) {
        if (accept('h')) {
            return accept('h') ? Byte.SIZE : Short.SIZE;
        }
        int start = position;
        while ("lLqjzt".indexOf(peek()) >= 0) {
            take();
        }
        if (position == start) {
            return Integer.SIZE;
        }
        boolean isAsPointer = position == start + 1 && "lzt".indexOf(text.charAt(start)) >= 0;
        return isAsPointer && FLOAT_CONVERSIONS.indexOf(peek()) < 0 ? arguments.pointerBytes() * Byte.SIZE : Long.SIZE;
    }

    /** Faults if the floating-point conversion that has just been taken is of a long double. */
    void refuseLongDouble() {
        String before = text.substring(0, position - 1);
        if (before.endsWith("L") || before.endsWith("ll") || before.endsWith("q")) {
            throw new Fault(
                    Fault.Kind.ILLEGAL_INSTRUCTION,
                    "%L" + text.charAt(position - 1) + " is for a long double; Lockstep has only float and double");
        }
    }
}
