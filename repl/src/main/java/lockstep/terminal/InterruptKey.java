package lockstep.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C stops the guest, and the process lives until the report has been written. */
public final class InterruptKey implements AutoCloseable {
    private static final int POLL_MILLISECONDS = 100;
    private static final int MOST_POLLS = 100;

    private final CountDownLatch reported = new CountDownLatch(1);
    private final Thread hook;

    /**
     * Starts to listen.
     *
     * @param reportNow used if the guest waits for input, since it then cannot be stopped, but is standing still
     */
    public InterruptKey(Runnable requestStop, HostConsole console, Runnable reportNow) {
        this.hook = new Thread(() -> stop(requestStop, console, reportNow), "report on Ctrl-C");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    @Override
    public void close() {
        reported.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The key was pressed, and the process is already on its way out.
        }
    }

    private void stop(Runnable requestStop, HostConsole console, Runnable reportNow) {
        requestStop.run();
        try {
            for (int i = 0; i < MOST_POLLS && !reported.await(POLL_MILLISECONDS, TimeUnit.MILLISECONDS); i++) {
                if (console.isWaitingForInput()) {
                    reportNow.run();
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
