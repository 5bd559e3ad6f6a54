package lockstep.expression;

import java.util.function.ToLongFunction;
import lockstep.bytecode.Width;
import lockstep.isa.NamedRegister;

/** An expression that a command was given. */
public sealed interface Expression {
    long value(Frame frame);

    /** How many bytes its value has, which shows in a negative number's hexadecimal. */
    int size();

    /** A number that is worked out, and is kept nowhere. */
    record Computed(ToLongFunction<Frame> function, int size) implements Expression {
        Computed(ToLongFunction<Frame> function) {
            this(function, Long.BYTES);
        }

        @Override
        public long value(Frame frame) {
            return function.applyAsLong(frame);
        }
    }

    /** One of the thread's registers. */
    record InRegister(NamedRegister register) implements Expression {
        @Override
        public long value(Frame frame) {
            return register.read(frame.context().registers);
        }

        @Override
        public int size() {
            return register.width().bytes();
        }
    }

    /** One of the thread's flags. */
    record InFlag(RegisterNames.Flag flag) implements Expression {
        @Override
        public long value(Frame frame) {
            return flag.isSetIn(frame.context().registers) ? 1 : 0;
        }

        @Override
        public int size() {
            return 1;
        }
    }

    /** So many integers of {@code unit} bytes, {@code stride} bytes apart. Its value is the first. */
    record InMemory(Expression address, int unit, int stride, int length) implements Expression {
        @Override
        public long value(Frame frame) {
            return element(frame, 0);
        }

        @Override
        public int size() {
            return unit;
        }

        public long element(Frame frame, int index) {
            return Width.signExtend(frame.load(address.value(frame) + (long) index * stride, unit), unit);
        }

        public long bytes() {
            return (long) (length - 1) * stride + unit;
        }
    }

    static Expression of(long constant) {
        return new Computed(frame -> constant, constant == (int) constant ? Integer.BYTES : Long.BYTES);
    }
}
