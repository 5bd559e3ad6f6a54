package lockstep.link;

import java.util.Set;
import lockstep.object.ObjectFile;

/** Object files that are linked only if a program needs them. */
public interface Library {
    /** Where it has a routine with this before its name, RISC-V callers get that one. */
    String RISC_V_VARIANT = "__riscv_";

    /** The start of the names that are Lockstep's own business. */
    String RESERVED = "__lockstep";

    /** A library with nothing in it. */
    Library EMPTY = new Library() {
        @Override
        public Set<String> names() {
            return Set.of();
        }

        @Override
        public ObjectFile defining(String name) {
            throw new IllegalArgumentException(name);
        }
    };

    /** The names that it exports. */
    Set<String> names();

    /** The file that exports one of the {@link #names}. */
    ObjectFile defining(String name);
}
