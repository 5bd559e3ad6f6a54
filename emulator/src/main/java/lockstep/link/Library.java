package lockstep.link;

import java.util.Set;
import java.util.stream.Stream;
import lockstep.object.ObjectFile;

/** Object files that are linked only if a program needs them. */
public interface Library {
    /** Where it has a routine with this before its name, RISC-V callers get that one. */
    String RISC_V_VARIANT = "__riscv_";

    /** The same for callers of 32-bit x86. */
    String I386_VARIANT = "__i386_";

    /** The start of the names that are Lockstep's own business. */
    String RESERVED = "__lockstep";

    /**
     * Once a file of it is linked that has a routine with this before its name, all other files call that one. So a
     * routine can do more in the programs that need it, at no cost to the rest.
     */
    String WRAPPER = RESERVED + "_around_";

    /** The same, for the calls in the user's files alone. */
    String USERS_WRAPPER = RESERVED + "_before_";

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

    /** All the names that a caller may get when it asks for one. */
    static Stream<String> variantsOf(String name) {
        return Stream.of(name, RISC_V_VARIANT + name, I386_VARIANT + name, WRAPPER + name, USERS_WRAPPER + name);
    }

    /** The name that a caller knows a routine by. */
    static String withoutVariant(String name) {
        return name.replaceFirst(
                "^(" + RISC_V_VARIANT + "|" + I386_VARIANT + "|" + WRAPPER + "|" + USERS_WRAPPER + ")", "");
    }

    /** The names that it exports. */
    Set<String> names();

    /** The file that exports one of the {@link #names}. */
    ObjectFile defining(String name);
}
