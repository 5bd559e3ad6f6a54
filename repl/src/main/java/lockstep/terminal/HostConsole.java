package lockstep.terminal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import lockstep.kernel.Console;
import lockstep.request.Refusal;
import lockstep.source.ByteStrings;

/** Connects a guest to the terminal. Its output is buffered, but never for longer than a person would notice. */
public final class HostConsole implements Console, AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int FLUSH_MILLISECONDS = 40;
    private static final int MOST_INPUT_MEBIBYTES = 128;

    private final Terminal terminal;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final Thread flusher = new Thread(this::flushRegularly, "flush guest output");
    private byte[] input = new byte[0];
    private int inputLength;
    private boolean inputEnded;
    private boolean pendingIsError;
    private boolean atLineStart = true;
    private volatile boolean waitingForInput;

    public HostConsole(Terminal terminal) {
        this.terminal = terminal;
        flusher.setDaemon(true);
        flusher.start();
    }

    boolean isWaitingForInput() {
        return waitingForInput;
    }

    @Override
    public int inputAt(long position) {
        while (position >= inputLength && !inputEnded) {
            flush();
            waitingForInput = true;
            readMore();
            waitingForInput = false;
        }
        return position < inputLength ? input[(int) position] & 0xff : END;
    }

    @Override
    public boolean hasInputAt(long position) {
        try {
            return position < inputLength || inputEnded || terminal.in().available() > 0;
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public synchronized void write(boolean toStandardError, String bytes) {
        append(toStandardError, ByteStrings.toArray(bytes));
    }

    /** Adds Lockstep's own words, in their place among the guest's output, and on a line of their own. */
    public synchronized void tell(String text) {
        if (!text.isEmpty()) {
            append(true, ((atLineStart ? "" : "\n") + text).getBytes(StandardCharsets.UTF_8));
        }
    }

    public synchronized void flush() {
        try {
            OutputStream stream = pendingIsError ? terminal.err() : terminal.out();
            pending.writeTo(stream);
            stream.flush();
            pending.reset();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        flusher.interrupt();
        flush();
    }

    private void append(boolean toStandardError, byte[] bytes) {
        if (toStandardError != pendingIsError || pending.size() >= BUFFER_BYTES) {
            flush();
        }
        pendingIsError = toStandardError;
        pending.writeBytes(bytes);
        atLineStart = bytes.length == 0 ? atLineStart : bytes[bytes.length - 1] == '\n';
    }

    private void readMore() {
        if (inputLength == MOST_INPUT_MEBIBYTES << 20) {
            throw new Refusal("the program has read " + MOST_INPUT_MEBIBYTES + " MiB of input, which is the limit");
        }
        if (inputLength == input.length) {
            input = Arrays.copyOf(input, Math.max(BUFFER_BYTES, 2 * input.length));
        }
        try {
            int count = terminal.in().read(input, inputLength, input.length - inputLength);
            inputEnded = count < 0;
            inputLength += Math.max(0, count);
        } catch (IOException e) {
            // A closed standard input is an empty one.
            inputEnded = true;
        }
    }

    private void flushRegularly() {
        try {
            while (true) {
                Thread.sleep(FLUSH_MILLISECONDS);
                flush();
            }
        } catch (InterruptedException | UncheckedIOException e) {
            // The run is over, or its next flush will meet the same error and end it.
            Thread.currentThread().interrupt();
        }
    }
}
