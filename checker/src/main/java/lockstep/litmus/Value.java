package lockstep.litmus;

import java.util.List;
import java.util.stream.Collectors;

/** What a location holds. Each prints as herd prints it. */
public sealed interface Value {
    Value ZERO = new Numeral(0, true);

    /** A number. */
    record Numeral(long bits, boolean isSigned) implements Value {
        @Override
        public String toString() {
            return isSigned ? Long.toString(bits) : Long.toUnsignedString(bits);
        }
    }

    /** The address of a variable, or of a byte in it. */
    record Address(String variable, long offset) implements Value {
        @Override
        public String toString() {
            return offset == 0 ? variable : variable + "+" + offset;
        }
    }

    /** The address of a label in a thread's code. */
    record Label(int thread, String name) implements Value {
        /** What other files call it, since each thread may have a label of this name. */
        String symbol() {
            return LitmusTest.entryOf(thread) + "." + name;
        }

        @Override
        public String toString() {
            return "P" + thread + ":" + name;
        }
    }

    /** The contents of an array. */
    record Elements(List<Value> values) implements Value {
        @Override
        public String toString() {
            return values.stream().map(Value::toString).collect(Collectors.joining(",", "{", "}"));
        }
    }
}
