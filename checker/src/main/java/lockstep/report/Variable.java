package lockstep.report;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Width;
import lockstep.ieee754.Precision;
import lockstep.ieee754.Shortest;
import lockstep.isa.NamedRegister;
import lockstep.isa.ostep.Cells;
import lockstep.kernel.Inspectable;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.link.debug.Part;
import lockstep.link.debug.Type;
import lockstep.object.Symbol;

/** Something that {@code --show} names. It is one or more signed integers, or the bits of floating-point numbers. */
public sealed interface Variable {
    /** The most values that text lists. */
    int MOST_IN_TEXT = 64;

    /** The most elements that a variable has. */
    int MOST_ELEMENTS = 1 << 20;

    /** What a symbol stands for, unless it is a label of code, or thread-local. */
    static Optional<Variable> of(Symbols.Entry entry, Program program) {
        Symbol symbol = entry.symbol();
        if (!entry.isAddress()) {
            boolean isCell = program.layout().hasCells() && symbol.size() > 0;
            return Optional.of(
                    isCell
                            ? cells(entry.name(), entry.value(), (int) symbol.size() / Cells.STRIDE)
                            : new Constant(entry.name(), entry.value()));
        }
        boolean isCode = symbol.unit() == 0 && entry.value() < program.layout().constantsStart();
        if (entry.value() < Layout.CODE_START || symbol.size() <= 0 || isCode) {
            return Optional.empty();
        }
        int declared = program.names()
                .globalAt(entry.value())
                .map(variable -> unitOf(variable.type()))
                .orElse(0);
        int unit = unitOf(symbol.size(), declared == 0 ? symbol.unit() : declared);
        boolean isFloating = unit == declared
                && program.names()
                        .globalAt(entry.value())
                        .filter(variable -> elementOf(variable.type()) instanceof Type.Floating)
                        .isPresent();
        return Optional.of(new InMemory(
                entry.name(),
                entry.value(),
                unit,
                unit,
                (int) Math.min(symbol.size() / unit, MOST_ELEMENTS),
                isFloating));
    }

    /** Some of OSTEP's cells. */
    static Variable cells(String name, long first, int count) {
        return new InMemory(name, Cells.addressOf(first), Cells.BYTES, Cells.STRIDE * Cells.BYTES, count);
    }

    private static Type elementOf(Type type) {
        return type instanceof Type.Array array ? elementOf(array.element()) : type;
    }

    /** The size of the numbers that a type of C is made of, or 0 if they differ. */
    private static int unitOf(Type whole) {
        Type type = elementOf(whole);
        List<Type> parts = type instanceof Type.Struct struct
                ? struct.fields().stream()
                        .map(field -> Part.of(field.type(), 0, 0).type())
                        .toList()
                : List.of(type);
        long size = parts.get(0).size();
        boolean isEven = parts.stream().allMatch(part -> part.size() == size && !(part instanceof Type.Opaque));
        return isEven && Long.bitCount(size) == 1 && size > 0 && size <= Long.BYTES ? (int) size : 0;
    }

    /** Plain space is one integer if it can be, and else as many 32-bit ones as fit evenly. */
    private static int unitOf(long size, int declared) {
        if (declared != 0 && size % declared == 0) {
            return declared;
        }
        return size == Long.BYTES ? Long.BYTES : (int) Math.min(Integer.BYTES, Long.lowestOneBit(size));
    }

    String name();

    /** How many values it has. */
    int count(Inspectable state);

    long element(Inspectable state, int index);

    default List<Long> values(Inspectable state) {
        return IntStream.range(0, count(state))
                .mapToObj(index -> element(state, index))
                .toList();
    }

    default String text(Inspectable state) {
        return text(values(state));
    }

    /** Its line in a report. */
    default String line(Inspectable state) {
        return name() + " = " + text(state) + "\n";
    }

    static List<List<Long>> valuesOf(List<Variable> variables, Inspectable state) {
        return variables.stream().map(variable -> variable.values(state)).toList();
    }

    /** One value, or several in brackets. */
    default String text(List<Long> values) {
        StringJoiner text = values.size() == 1 ? new StringJoiner("") : new StringJoiner(", ", "[", "]");
        values.stream().limit(MOST_IN_TEXT).forEach(value -> text.add(elementText(value)));
        return (values.size() > MOST_IN_TEXT ? text.add("... " + (values.size() - MOST_IN_TEXT) + " more") : text)
                .toString();
    }

    default String elementText(long value) {
        return Long.toString(value);
    }

    /** The values as one thread sees them. */
    default String textFor(Inspectable state, int thread) {
        return text(state);
    }

    /** So many numbers of {@code unit} bytes, {@code stride} bytes apart. */
    record InMemory(String name, long address, int unit, int stride, int length, boolean isFloating)
            implements Variable {
        public InMemory(String name, long address, int unit, int stride, int length) {
            this(name, address, unit, stride, length, false);
        }

        @Override
        public String elementText(long value) {
            return isFloating ? Shortest.text(Precision.ofBytes(unit), value) : Long.toString(value);
        }

        @Override
        public int count(Inspectable state) {
            return length;
        }

        /** An address that the program never got memory for counts as 0. */
        @Override
        public long element(Inspectable state, int index) {
            try {
                return Width.signExtend(state.memory().read(address + (long) index * stride, unit), unit);
            } catch (Fault e) {
                return 0;
            }
        }
    }

    /** A register, which has a value for each thread that the program started with. */
    record InRegister(String name, NamedRegister register) implements Variable {
        @Override
        public int count(Inspectable state) {
            return state.firstThreads().size();
        }

        @Override
        public long element(Inspectable state, int index) {
            return register.read(state.firstThreads().get(index).registers);
        }

        @Override
        public String textFor(Inspectable state, int thread) {
            return state.thread(thread)
                    .map(context -> Long.toString(register.read(context.registers)))
                    .orElse("");
        }
    }

    /** A symbol that is no address. */
    record Constant(String name, long value) implements Variable {
        @Override
        public int count(Inspectable state) {
            return 1;
        }

        @Override
        public long element(Inspectable state, int index) {
            return value;
        }
    }
}
