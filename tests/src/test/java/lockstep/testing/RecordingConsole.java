package lockstep.testing;

import lockstep.kernel.Console;

/** Has no input, and keeps all output. */
public final class RecordingConsole implements Console {
    public final StringBuilder output = new StringBuilder();

    @Override
    public int inputAt(long position) {
        return END;
    }

    @Override
    public boolean hasInputAt(long position) {
        return true;
    }

    @Override
    public void write(boolean toStandardError, String bytes) {
        output.append(bytes);
    }
}
