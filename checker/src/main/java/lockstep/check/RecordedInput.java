package lockstep.check;

import java.util.Optional;
import lockstep.kernel.Console;

/** Notes how much of an input is looked at, and drops all output. */
final class RecordedInput implements Console {
    private final Console source;
    private long positions;

    RecordedInput(Console source) {
        this.source = source;
    }

    /** The bytes that have been looked at, unless the input never was. */
    Optional<String> bytes() {
        StringBuilder bytes = new StringBuilder();
        for (long position = 0; position < positions && source.inputAt(position) != END; position++) {
            bytes.append((char) source.inputAt(position));
        }
        return positions == 0 ? Optional.empty() : Optional.of(bytes.toString());
    }

    @Override
    public int inputAt(long position) {
        positions = Math.max(positions, position + 1);
        return source.inputAt(position);
    }

    @Override
    public boolean hasInputAt(long position) {
        return source.hasInputAt(position);
    }

    @Override
    public void write(boolean toStandardError, String bytes) {}
}
