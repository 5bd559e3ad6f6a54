package lockstep.litmus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lockstep.source.SourceFile;

/** Writes the file that a test's columns are linked with: the variables, and code that starts each thread. */
final class SetUp {
    /** Each variable starts a cache line, so that no store to one ends a reservation on another. */
    static final int LINE_BYTES = 64;

    private final Declarations declared;

    private SetUp(Declarations declared) {
        this.declared = declared;
    }

    static SourceFile of(LitmusTest test, String file) {
        SetUp setUp = new SetUp(test.declared());
        String code = test.architecture().startUp(setUp.registers(test.columns().size()));
        return new SourceFile(file + " (initial values)", setUp.data() + code);
    }

    private String data() {
        StringBuilder text = new StringBuilder(".data\n");
        for (String variable : declared.variables) {
            String symbol = declared.architecture.symbolOf(variable);
            text.append(".balign " + LINE_BYTES + "; .globl " + symbol + "; " + symbol + ":\n");
            Location whole = declared.locationOf(variable);
            if (whole instanceof Location.Array) {
                for (int index = 0; index < declared.lengthOf(variable); index++) {
                    text.append(datum(new Location.Element(variable, index), declared.typeOf(whole)));
                }
            } else {
                text.append(datum(whole, Type.LONG));
            }
        }
        return text.append(".balign " + LINE_BYTES + "\n").toString();
    }

    private String datum(Location location, Type type) {
        Value value = declared.initial.getOrDefault(location, Value.ZERO);
        String directive = type.bytes() == 1 ? ".byte " : "." + type.bytes() + "byte ";
        return directive + expression(value, type) + "\n";
    }

    private List<Map<String, String>> registers(int threads) {
        List<Map<String, String>> registers = Stream.<Map<String, String>>generate(LinkedHashMap::new)
                .limit(threads)
                .toList();
        declared.initial.forEach((location, value) -> {
            if (location instanceof Location.Register register) {
                registers.get(register.thread()).put(register.name(), expression(value, Type.LONG));
            }
        });
        return registers;
    }

    private String expression(Value value, Type type) {
        if (value instanceof Value.Address address) {
            return declared.architecture.symbolOf(address.variable()) + "+" + address.offset();
        }
        return value instanceof Value.Label label
                ? label.symbol()
                : Long.toString(type.numeral(((Value.Numeral) value).bits()).bits());
    }
}
