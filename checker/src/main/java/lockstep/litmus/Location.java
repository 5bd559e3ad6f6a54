package lockstep.litmus;

import java.util.Comparator;
import java.util.Locale;

/** Something that a test sets or looks at: a thread's register, or else, with thread -1, a variable. */
public record Location(int thread, String name) {
    static final int MEMORY = -1;

    /** The order that herd prints in. */
    static final Comparator<Location> ORDER = Comparator.comparing(Location::isMemory)
            .thenComparingInt(Location::thread)
            .thenComparing(Location::name);

    static Location parse(String text) {
        String bare = text.replaceAll("[\\[\\]%]", "");
        int colon = bare.indexOf(':');
        return colon < 0
                ? new Location(MEMORY, bare)
                : new Location(
                        Integer.parseInt(bare.substring(0, colon).replace("P", "")),
                        bare.substring(colon + 1).toLowerCase(Locale.ROOT));
    }

    boolean isMemory() {
        return thread == MEMORY;
    }

    @Override
    public String toString() {
        return isMemory() ? "[" + name + "]" : thread + ":" + name;
    }
}
