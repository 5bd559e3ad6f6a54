package lockstep.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lockstep.terminal.Terminal;

/** The streams of this process, and whether a person is at them. */
final class StandardStreams {
    private StandardStreams() {}

    static Terminal terminal() {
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
    static boolean isKeyboard(Terminal terminal) {
        return terminal.in().equals(System.in) && hasConsole();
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
}
