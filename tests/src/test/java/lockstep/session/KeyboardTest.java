package lockstep.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Drives the launcher through a pseudo-terminal, which the program {@code script} provides. */
class KeyboardTest extends Workspace {
    private static final String UP = "\u001bOA";
    private static final String CONTROL_C = "\u0003";
    private static final String CONTROL_D = "\u0004";

    private final StringBuilder seen = new StringBuilder();
    private Process process;

    @AfterEach
    void stop() {
        if (process != null) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void completionHistoryPastingAndControlKeysWork() throws IOException, InterruptedException {
        Tools.require("script");
        start("");
        type("counter: .long 0\r", "defined counter");
        type("incl cou\t\r", "counter: 0 -> 1");
        assertThat(seen).contains("\u001b[32m");
        type(UP + "\r", "counter: 1 -> 2");
        process.getOutputStream()
                .write("\u001b[200~spin:\r\tjmp spin\rmovl $33, %edi; call putchar; call spin\u001b[201~\r"
                        .getBytes(StandardCharsets.UTF_8));
        await("!");
        type(CONTROL_C, "is at typed:5 in spin");
        type(":print counter\r", "counter = 2");
        assertThat(leave()).isZero();

        start("1");
        type(UP + "\r", "no symbol or register 'counter'");
        type("movl $7, %eax\r", "%rax: 0 -> 7");
        assertThat(seen).doesNotContainPattern("\u001b\\[3\\dm");
        assertThat(leave()).isZero();
    }

    private void start(String noColor) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        "script", "-qefc", "stty cols 80 rows 24; exec ./lockstep", "/dev/null")
                .directory(Lockstep.ROOT.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "TERM", "xterm", "SHELL", "/bin/sh", "XDG_STATE_HOME", folder.toString(), "NO_COLOR", noColor));
        seen.setLength(0);
        process = builder.start();
        await("core 0>");
    }

    private void type(String keys, String answer) throws IOException {
        process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
        await(answer);
        await("core 0>");
    }

    private int leave() throws IOException, InterruptedException {
        process.getOutputStream().write(CONTROL_D.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        return process.waitFor();
    }

    private void await(String text) throws IOException {
        process.getOutputStream().flush();
        int from = seen.length();
        while (seen.indexOf(text, from) < 0) {
            int next = process.getInputStream().read();
            assertThat(next).as("waiting for '%s' after: %s", text, seen).isNotNegative();
            seen.append((char) next);
        }
    }
}
