package lockstep.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The streams of one invocation. A guest's output goes to {@code out}, and Lockstep's own words to {@code err}. */
public record Terminal(InputStream in, OutputStream out, OutputStream err, boolean isInteractive) {
    /** The streams of this process. */
    static Terminal standard() {
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                errorStreamIsTerminal());
    }

    /** Java can only tell whether input and output are both a terminal, so this asks Linux first. */
    private static boolean errorStreamIsTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException e) {
            return hasConsole();
        }
    }

    /** Whether a person types the input and sees the output. */
    boolean isKeyboard() {
        return in.equals(System.in) && hasConsole();
    }

    /** There is a console without a terminal in Java 22 to 24, where {@code isTerminal} tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** Writes what a command was asked for. */
    void print(String text) {
        write(out, text);
    }

    /** Writes Lockstep's own words. */
    void tell(String text) {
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
