package lockstep.rvwmo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where the variables of a test are, and what they and the registers start as. */
final class InitialState {
    /** Far from any number that a test computes. */
    private static final long FIRST_ADDRESS = 0x5a5a_0000L;

    private static final int SPACING = 0x100;

    private final List<String> variables;
    private final Map<String, Long> values = new HashMap<>();

    InitialState(SmallTest test) {
        this.variables = test.variables();
        test.initial()
                .forEach((location, value) ->
                        values.put(location, variables.contains(value) ? addressOf(value) : Long.decode(value)));
    }

    long addressOf(String variable) {
        return FIRST_ADDRESS + (long) variables.indexOf(variable) * SPACING;
    }

    long register(int hart, int number) {
        return values.getOrDefault(hart + ":x" + number, 0L);
    }

    byte byteAt(long address) {
        long index = Math.floorDiv(address - FIRST_ADDRESS, SPACING);
        long offset = Math.floorMod(address, SPACING);
        boolean isInVariable = index >= 0 && index < variables.size() && offset < Long.BYTES;
        return isInVariable ? (byte) (values.get(variables.get((int) index)) >> offset * Byte.SIZE) : 0;
    }

    /** The name of the variable that a value points to, or else the number. */
    String describe(long value) {
        return variables.stream()
                .filter(variable -> addressOf(variable) == value)
                .findFirst()
                .orElse(Long.toString(value));
    }
}
