package lockstep.terminal;

import lockstep.prompt.Screen;
import lockstep.session.Session;
import lockstep.source.ByteStrings;

/** What the screens of a session have in common: its words go to the terminal's streams, each on a line of its own. */
public abstract sealed class SessionScreen implements Screen, AutoCloseable permits ScriptScreen, KeyboardScreen {
    private final Terminal terminal;
    private boolean atLineStart = true;

    SessionScreen(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Learns which session it is for. */
    public void serve(Session session) {}

    @Override
    public void say(String text) {
        if (!text.isEmpty()) {
            finishLine();
            terminal.print(text);
        }
    }

    @Override
    public void complain(String text) {
        if (!text.isEmpty()) {
            finishLine();
            terminal.tell(text);
        }
    }

    @Override
    public void echo(boolean toStandardError, String bytes) {
        Terminal.write(toStandardError ? terminal.err() : terminal.out(), ByteStrings.toArray(bytes));
        atLineStart = bytes.isEmpty() ? atLineStart : bytes.endsWith("\n");
    }

    @Override
    public void close() {}

    void finishLine() {
        terminal.print(atLineStart ? "" : "\n");
        atLineStart = true;
    }
}
