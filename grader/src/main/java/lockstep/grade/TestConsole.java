package lockstep.grade;

import java.nio.charset.StandardCharsets;
import lockstep.kernel.Console;

/** Gives a guest a test's input, and keeps its output, up to a limit. */
final class TestConsole implements Console {
    static final int MOST_MEBIBYTES = 1;

    private final byte[] input;
    private final StringBuilder output = new StringBuilder();
    private long written;

    /** The guest has written more than any test needs. */
    static final class Flood extends RuntimeException {
        private static final long serialVersionUID = 1;

        Flood() {
            super(null, null, false, false);
        }
    }

    TestConsole(String input) {
        this.input = input.getBytes(StandardCharsets.UTF_8);
    }

    /** Standard output, with one character for each byte. */
    String output() {
        return output.toString();
    }

    @Override
    public int inputAt(long position) {
        return position < input.length ? input[(int) position] & 0xff : END;
    }

    @Override
    public boolean hasInputAt(long position) {
        return true;
    }

    @Override
    public void write(boolean toStandardError, String bytes) {
        written += bytes.length();
        if (written > MOST_MEBIBYTES << 20) {
            throw new Flood();
        }
        output.append(toStandardError ? "" : bytes);
    }
}
