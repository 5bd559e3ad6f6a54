package lockstep.link;

import java.util.Set;
import lockstep.object.ObjectFile;

/** Object files that are linked only if a program needs them. */
public interface Library {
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
