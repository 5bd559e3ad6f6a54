package lockstep.litmus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import lockstep.check.search.Outcome;
import lockstep.isa.NamedRegister;
import lockstep.kernel.Inspectable;
import lockstep.link.Symbols;
import lockstep.source.Diagnostics;

/** Reads what a test asks about out of a program that has ended, and gives it herd's names and order. */
final class FinalStates {
    private final Declarations declared;
    private final Question question;
    private final List<Location> locations;
    private final Map<String, Long> addresses = new HashMap<>();
    private final NavigableMap<Long, String> variables = new TreeMap<>();
    private final Map<Long, Value> labels = new HashMap<>();

    FinalStates(LitmusTest test, Symbols symbols) {
        this.declared = test.declared();
        this.question = test.question();
        this.locations = List.copyOf(question.needed().keySet());
        for (String variable : declared.variables) {
            long address = addressOf(test.architecture().symbolOf(variable), symbols);
            addresses.put(variable, address);
            variables.put(address, variable);
        }
        declared.labels.forEach(label -> labels.putIfAbsent(addressOf(label.symbol(), symbols), label));
    }

    /** The registers that {@link #read} looks at. */
    BitSet registers() {
        BitSet registers = new BitSet();
        locations.stream()
                .filter(Location.Register.class::isInstance)
                .forEach(location -> registers.set(register(location).number()));
        return registers;
    }

    /** The bits of each location; of an array, those of each element. */
    List<List<Long>> read(Inspectable state) {
        return locations.stream().map(location -> read(state, location)).toList();
    }

    /** The distinct states that pass the filter, in herd's order, each in the order of its locations. */
    List<Map<Location, Value>> of(List<Outcome> outcomes, Diagnostics warnings) {
        return outcomes.stream()
                .map(Outcome::values)
                .sorted(this::compare)
                .map(bits -> named(bits, warnings))
                .filter(question.filter())
                .map(this::shownOf)
                .distinct()
                .toList();
    }

    private List<Long> read(Inspectable state, Location location) {
        if (location instanceof Location.Register own) {
            return List.of(register(own).read(state.firstThreads().get(own.thread()).registers));
        }
        Type type = declared.typeOf(location);
        int first = location instanceof Location.Element element ? element.index() : 0;
        int count = location instanceof Location.Array ? declared.lengthOf(location.name()) : 1;
        long start = requireNonNull(addresses.get(location.name()));
        List<Long> values = new ArrayList<>();
        for (long index = first; index < first + count; index++) {
            long bits = state.memory().read(start + index * type.bytes(), type.bytes());
            values.add(type.numeral(bits).bits());
        }
        return values;
    }

    /** Numbers come before addresses, and variables lie in the order of their names. */
    private int compare(List<List<Long>> first, List<List<Long>> second) {
        Comparator<Long> order = Comparator.<Long, Boolean>comparing(labels::containsKey)
                .thenComparing(bits -> asAddress(bits).isPresent())
                .thenComparing(Comparator.naturalOrder());
        for (Location location : question.shown()) {
            int place = locations.indexOf(location);
            for (int index = 0; index < first.get(place).size(); index++) {
                int difference = order.compare(
                        first.get(place).get(index), second.get(place).get(index));
                if (difference != 0) {
                    return difference;
                }
            }
        }
        return 0;
    }

    private Map<Location, Value> named(List<List<Long>> bits, Diagnostics warnings) {
        Map<Location, Value> state = new HashMap<>();
        for (int place = 0; place < locations.size(); place++) {
            Location location = locations.get(place);
            List<Value> values = bits.get(place).stream()
                    .map(each -> asAddress(each).orElseGet(() -> asNumber(each, location, warnings)))
                    .toList();
            state.put(location, location instanceof Location.Array ? new Value.Elements(values) : values.get(0));
        }
        return state;
    }

    private Map<Location, Value> shownOf(Map<Location, Value> state) {
        Map<Location, Value> shown = new LinkedHashMap<>();
        question.shown().forEach(location -> shown.put(location, requireNonNull(state.get(location))));
        return shown;
    }

    private Value asNumber(long bits, Location location, Diagnostics warnings) {
        Type type = declared.typeOf(location);
        Value.Numeral numeral = type.numeral(bits);
        boolean fits = bits == numeral.bits()
                || bits == new Type(type.bytes(), false).numeral(bits).bits();
        if (!fits && !declared.hasType(location)) {
            warnings.warning(
                    question.needed().get(location),
                    location + " has no type, so only its low 32 bits count; for all 64, declare 'int64_t " + location
                            + "'");
        }
        return numeral;
    }

    private Optional<Value> asAddress(long bits) {
        Map.Entry<Long, String> below = variables.floorEntry(bits);
        if (below == null) {
            return Optional.ofNullable(labels.get(bits));
        }
        String variable = below.getValue();
        long offset = bits - below.getKey();
        int bytes = declared.lengthOf(variable)
                * declared.typeOf(declared.locationOf(variable)).bytes();
        return offset < Math.max(bytes, SetUp.LINE_BYTES)
                ? Optional.of(new Value.Address(variable, offset))
                : Optional.empty();
    }

    private NamedRegister register(Location location) {
        return declared.architecture.register(location.name()).orElseThrow();
    }

    private static long addressOf(String symbol, Symbols symbols) {
        return symbols.named(symbol).orElseThrow().value();
    }
}
