package lockstep.terminal;

import lockstep.check.space.Monitor;
import lockstep.text.Wording;

/**
 * Shows a search's progress on a terminal. While it is open, Ctrl-C or SIGTERM stops the search, and the process lives
 * until the report has been written.
 */
public final class SearchMonitor implements Monitor, AutoCloseable {
    private final Terminal terminal;
    private final InterruptKey key;
    private volatile boolean wantsStop;
    private int shownPercent;

    public SearchMonitor(Terminal terminal, HostConsole console) {
        this.terminal = terminal;
        this.key = new InterruptKey(
                () -> wantsStop = true,
                console,
                () -> terminal.tell(
                        "inconclusive: the search was interrupted while the program waited for its standard input.\n"));
    }

    @Override
    public void progress(int states, int percent) {
        if (percent != shownPercent && terminal.isInteractive()) {
            shownPercent = percent;
            terminal.tell(
                    "\r\u001b[K" + Wording.count(states, "state") + ", " + percent + "% of the limit; Ctrl-C stops");
        }
    }

    @Override
    public boolean wantsStop() {
        return wantsStop;
    }

    /** Takes the line of progress away. */
    public void clear() {
        terminal.tell(shownPercent == 0 ? "" : "\r\u001b[K");
        shownPercent = 0;
    }

    @Override
    public void close() {
        clear();
        key.close();
    }
}
