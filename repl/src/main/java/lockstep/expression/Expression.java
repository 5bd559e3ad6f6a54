package lockstep.expression;

import java.util.HexFormat;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import lockstep.bytecode.FloatControl;
import lockstep.bytecode.Width;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Shortest;
import lockstep.isa.NamedRegister;
import lockstep.link.debug.Type;
import lockstep.request.Refusal;

/** An expression that a command was given. */
public sealed interface Expression {
    long value(Frame frame);

    /** How many bytes its value has, which shows in a negative number's hexadecimal. */
    int size();

    /** What it points at, if it is a pointer or an array of C. */
    default Optional<Type> target() {
        return Optional.empty();
    }

    /** Its format, if it is a floating-point number. Its {@link #value} is then its whole part. */
    default Optional<Precision> precision() {
        return Optional.empty();
    }

    /** Its value, with any fraction. */
    default double real(Frame frame) {
        return value(frame);
    }

    /** Whether it is not 0. */
    default boolean holds(Frame frame) {
        return real(frame) != 0;
    }

    /** One that is kept in memory. */
    sealed interface Stored extends Expression {
        Expression address();

        long bytes();
    }

    /** A variable of C, or a part of one. An array's value is its address. */
    record Typed(Expression address, Type type) implements Stored {
        @Override
        public long value(Frame frame) {
            if (type instanceof Type.Array) {
                return address.value(frame);
            }
            if (precision().isPresent()) {
                return (long) real(frame);
            }
            if (!isInteger()) {
                throw new Refusal("that is no number or pointer; name a part of it, or take its address with &");
            }
            long bits = frame.load(address.value(frame), size());
            return type instanceof Type.Integral integral && integral.isSigned()
                    ? Width.signExtend(bits, size())
                    : bits;
        }

        @Override
        public Optional<Precision> precision() {
            return type instanceof Type.Floating && (type.size() == Float.BYTES || type.size() == Double.BYTES)
                    ? Optional.of(Precision.ofBytes(type.size()))
                    : Optional.empty();
        }

        @Override
        public double real(Frame frame) {
            return precision()
                    .map(format -> format.toDouble(frame.load(address.value(frame), size())))
                    .orElseGet(() -> (double) value(frame));
        }

        /** Whether a register could hold it as a whole number. */
        public boolean isInteger() {
            return (type instanceof Type.Integral || type instanceof Type.Pointer)
                    && Long.bitCount(type.size()) == 1
                    && type.size() <= Long.BYTES;
        }

        @Override
        public int size() {
            return isInteger() || precision().isPresent() ? (int) type.size() : Long.BYTES;
        }

        @Override
        public long bytes() {
            return Math.max(1, type.size());
        }

        @Override
        public Optional<Type> target() {
            return type instanceof Type.Pointer pointer
                    ? Optional.of(pointer.target())
                    : type instanceof Type.Array array ? Optional.of(array.element()) : Optional.empty();
        }
    }

    /** A pointer of C that is worked out. */
    record Pointer(Expression address, Type pointee) implements Expression {
        @Override
        public long value(Frame frame) {
            return address.value(frame);
        }

        @Override
        public int size() {
            return Long.BYTES;
        }

        @Override
        public Optional<Type> target() {
            return Optional.of(pointee);
        }
    }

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

    /** A floating-point number that is worked out. */
    record Real(ToDoubleFunction<Frame> function, Precision format) implements Expression {
        @Override
        public long value(Frame frame) {
            return (long) real(frame);
        }

        @Override
        public int size() {
            return format.bytes();
        }

        @Override
        public Optional<Precision> precision() {
            return Optional.of(format);
        }

        @Override
        public double real(Frame frame) {
            return format.toDouble(format.fromDouble(function.applyAsDouble(frame)));
        }
    }

    /** A floating-point register, or the low half of a vector register. */
    record InFloatRegister(int number, boolean isVector) implements Expression {
        @Override
        public long value(Frame frame) {
            return (long) real(frame);
        }

        @Override
        public int size() {
            return Long.BYTES;
        }

        @Override
        public Optional<Precision> precision() {
            return Optional.of(Precision.DOUBLE);
        }

        @Override
        public double real(Frame frame) {
            long bits = frame.context().registers[number];
            return formatOf(bits).toDouble(bits);
        }

        /** Nothing says what a register holds. It is taken for a float under a box, or in x86 under zeros. */
        public Precision formatOf(long bits) {
            long above = bits & FloatControl.BOX;
            return above == FloatControl.BOX || (isVector && above == 0) ? Precision.SINGLE : Precision.DOUBLE;
        }

        /** The number that it is taken to hold. A float ends in f. */
        public String text(long[] registers) {
            long bits = registers[number];
            Precision format = formatOf(bits);
            double value = format.toDouble(bits);
            return Shortest.text(format, bits)
                    + (format == Precision.SINGLE && value != 0 && Double.isFinite(value) ? "f" : "");
        }

        public String hexadecimal(long[] registers) {
            boolean isWide = isVector && registers[number + 1] != 0;
            return "0x" + (isWide ? HexFormat.of().toHexDigits(registers[number + 1]) : "")
                    + HexFormat.of().toHexDigits(registers[number]);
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
    record InMemory(Expression address, int unit, int stride, int length) implements Stored {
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

        @Override
        public long bytes() {
            return (long) (length - 1) * stride + unit;
        }
    }

    static Expression of(long constant) {
        return new Computed(frame -> constant, constant == (int) constant ? Integer.BYTES : Long.BYTES);
    }
}
