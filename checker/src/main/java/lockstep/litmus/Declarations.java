package lockstep.litmus;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** What a test has, with types and initial values. It is filled in as the test is read. */
final class Declarations {
    final Architecture architecture;
    final SortedSet<String> variables = new TreeSet<>();

    /** The number of elements of each variable that is an array. */
    final Map<String, Integer> lengths = new HashMap<>();

    /** The labels whose addresses are values. */
    final Set<Value.Label> labels = new LinkedHashSet<>();

    /** Of registers, variables and elements; the rest start at 0. */
    final Map<Location, Value> initial = new LinkedHashMap<>();

    private final Map<Location, Type> types = new HashMap<>();

    Declarations(Architecture architecture) {
        this.architecture = architecture;
    }

    /** All of a variable. */
    Location locationOf(String variable) {
        return lengths.containsKey(variable) ? new Location.Array(variable) : new Location.Variable(variable);
    }

    /** How many values a variable has. */
    int lengthOf(String variable) {
        return lengths.getOrDefault(variable, 1);
    }

    void declare(Location location, Type type) {
        types.put(owner(location), type);
    }

    boolean hasType(Location location) {
        return types.containsKey(owner(location));
    }

    /** For an array, that of its elements. */
    Type typeOf(Location location) {
        return types.getOrDefault(owner(location), architecture.usualType());
    }

    private static Location owner(Location location) {
        return location instanceof Location.Register ? location : new Location.Variable(location.name());
    }
}
