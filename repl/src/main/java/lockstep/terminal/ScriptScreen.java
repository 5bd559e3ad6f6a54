package lockstep.terminal;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** A session whose lines come from a pipe or a file: no prompts, and no colours. */
public final class ScriptScreen extends SessionScreen {
    private final InputStream in;

    public ScriptScreen(Terminal terminal) {
        super(terminal);
        this.in = new BufferedInputStream(terminal.in());
    }

    /** A line is carried out as soon as it is there, since another program may be waiting for the answer. */
    @Override
    public Optional<String> read(String prompt) {
        try {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            int next = in.read();
            for (; next >= 0 && next != '\n'; next = in.read()) {
                line.write(next);
                // UTF-16 has zero bytes, and can only be decoded whole.
                if (next == 0) {
                    line.writeBytes(in.readNBytes(SourceFile.MOST_BYTES));
                }
                if (line.size() > SourceFile.MOST_BYTES) {
                    throw new UnreadableInputException("standard input has a line that never ends");
                }
            }
            return next < 0 && line.size() == 0
                    ? Optional.empty()
                    : Optional.of(SourceFile.decode("standard input", line.toByteArray())
                            .text()
                            .replaceFirst("\n$", ""));
        } catch (UnreadableSourceException e) {
            throw new UnreadableInputException(e.getMessage());
        } catch (IOException e) {
            // A closed standard input is an empty one.
            return Optional.empty();
        }
    }

    @Override
    public boolean isInteractive() {
        return false;
    }

    @Override
    public boolean takeInterrupt() {
        return false;
    }
}
