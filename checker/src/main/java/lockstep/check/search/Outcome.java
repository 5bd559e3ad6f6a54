package lockstep.check.search;

import java.util.List;
import lockstep.source.ByteStrings;

/** How a program ended: its output as one character for each byte, its status, and the values asked for. */
public record Outcome(String output, int status, List<List<Long>> values) {
    /** The output as text. */
    public String text() {
        return ByteStrings.decode(output);
    }
}
