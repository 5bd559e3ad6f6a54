package lockstep.terminal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The streams of one invocation. A guest's output goes to {@code out}, and Lockstep's own words to {@code err}. */
public record Terminal(InputStream in, OutputStream out, OutputStream err, boolean isInteractive) {
    /** Writes what a command was asked for. */
    public void print(String text) {
        write(out, text);
    }

    /** Writes Lockstep's own words. */
    public void tell(String text) {
        write(err, text);
    }

    private static void write(OutputStream stream, String text) {
        write(stream, text.getBytes(StandardCharsets.UTF_8));
    }

    static void write(OutputStream stream, byte[] bytes) {
        try {
            stream.write(bytes);
            stream.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
