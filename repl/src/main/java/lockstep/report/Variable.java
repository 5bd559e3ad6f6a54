package lockstep.report;

import java.util.StringJoiner;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Width;
import lockstep.isa.NamedRegister;
import lockstep.machine.Machine;

/** Something that {@code --show} names. It is one or more signed integers. */
public sealed interface Variable {
    /** The most values that text lists. */
    int MOST_IN_TEXT = 64;

    String name();

    /** How many values it has. */
    int count(Machine machine);

    long element(Machine machine, int index);

    /** Its value, or its values in brackets. */
    default String text(Machine machine) {
        int count = count(machine);
        StringJoiner values = count == 1 ? new StringJoiner("") : new StringJoiner(", ", "[", "]");
        for (int i = 0; i < Math.min(count, MOST_IN_TEXT); i++) {
            values.add(Long.toString(element(machine, i)));
        }
        return count > MOST_IN_TEXT
                ? values.add("... " + (count - MOST_IN_TEXT) + " more").toString()
                : values.toString();
    }

    /** The same, as one thread sees it. */
    default String textFor(Machine machine, int thread) {
        return text(machine);
    }

    /** So many integers of {@code unit} bytes, {@code stride} bytes apart. */
    record InMemory(String name, long address, int unit, int stride, int length) implements Variable {
        @Override
        public int count(Machine machine) {
            return length;
        }

        /** An address that the program never got memory for counts as 0. */
        @Override
        public long element(Machine machine, int index) {
            try {
                return Width.signed(unit * Byte.SIZE).fit(machine.memory().read(address + (long) index * stride, unit));
            } catch (Fault e) {
                return 0;
            }
        }
    }

    /** A register, which has a value for each thread that the program started with. */
    record InRegister(String name, NamedRegister register) implements Variable {
        @Override
        public int count(Machine machine) {
            return machine.firstThreads().size();
        }

        @Override
        public long element(Machine machine, int index) {
            return register.read(machine.firstThreads().get(index).registers);
        }

        @Override
        public String textFor(Machine machine, int thread) {
            return machine.thread(thread)
                    .map(context -> Long.toString(register.read(context.registers)))
                    .orElse("");
        }
    }

    /** A symbol that is no address. */
    record Constant(String name, long value) implements Variable {
        @Override
        public int count(Machine machine) {
            return 1;
        }

        @Override
        public long element(Machine machine, int index) {
            return value;
        }
    }
}
