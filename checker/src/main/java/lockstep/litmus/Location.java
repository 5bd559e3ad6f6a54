package lockstep.litmus;

import java.util.Comparator;

/** Something that a test sets or looks at. Each prints as herd prints it. */
public sealed interface Location {
    String name();

    /** A thread's register, by the name that herd prints. */
    record Register(int thread, String name) implements Location {
        @Override
        public String toString() {
            return thread + ":" + name;
        }
    }

    /** A variable with one value. */
    record Variable(String name) implements Location {
        @Override
        public String toString() {
            return "[" + name + "]";
        }
    }

    /** All of an array. */
    record Array(String name) implements Location {
        @Override
        public String toString() {
            return name;
        }
    }

    /** One value of an array. */
    record Element(String name, int index) implements Location {
        @Override
        public String toString() {
            return name + "[" + index + "]";
        }
    }

    /** The order that herd prints in: registers, then variables, then elements. */
    static Comparator<Location> order(Comparator<String> ofRegisters) {
        return Comparator.<Location, Boolean>comparing(location -> location instanceof Element)
                .thenComparingInt(location -> location instanceof Register own ? own.thread() : Integer.MAX_VALUE)
                .thenComparing((first, second) -> first instanceof Register
                        ? ofRegisters.compare(first.name(), second.name())
                        : first.name().compareTo(second.name()))
                .thenComparingInt(location -> location instanceof Element element ? element.index() : 0);
    }
}
