package lockstep.history;

import java.util.Optional;
import java.util.function.Supplier;
import lockstep.kernel.Console;
import lockstep.prompt.Screen;
import lockstep.source.ByteStrings;

/** A guest's input and output. Both are kept, so that going over old ground neither asks nor prints again. */
public final class GuestConsole implements Console {
    private final Screen screen;
    private final Supplier<Optional<String>> keyboard;
    private final StringBuilder input = new StringBuilder();
    private final StringBuilder printed = new StringBuilder();
    private boolean inputEnded;

    /** How many bytes the guest has written. It goes back when the guest does. */
    int written;

    public GuestConsole(Screen screen, Supplier<Optional<String>> keyboard) {
        this.screen = screen;
        this.keyboard = keyboard;
    }

    /** How many bytes of input there have been. */
    int typed() {
        return input.length();
    }

    /** Forgets the input that made the guest fault, so that it is asked for again. */
    void keepTyped(int length) {
        input.setLength(length);
    }

    @Override
    public int inputAt(long position) {
        while (position >= input.length() && !inputEnded) {
            Optional<String> line = keyboard.get();
            inputEnded = line.isEmpty();
            line.ifPresent(text -> input.append(ByteStrings.encode(text + "\n")));
        }
        return position < input.length() ? input.charAt((int) position) : END;
    }

    /** A read takes one line, whatever has been typed since. */
    @Override
    public boolean hasInputAt(long position) {
        return false;
    }

    @Override
    public void write(boolean toStandardError, String bytes) {
        int end = written + bytes.length();
        if (end > printed.length() || !printed.substring(written, end).equals(bytes)) {
            printed.setLength(written);
            printed.append(bytes);
            screen.echo(toStandardError, bytes);
        }
        written = end;
    }
}
