package lockstep.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;

/** What 0.1.0's {@code :save} wrote still runs. */
class SavedSessionsTest extends Workspace {
    private static final Path STORED = Lockstep.ROOT.resolve("tests/src/test/released/0.1.0/repl");
    private static final Path SESSION = STORED.resolve("session.txt");

    @Test
    void aSessionSaysTheSameFromItsNameOrThroughAPipe() throws IOException {
        for (Outcome again : List.of(
                Lockstep.command("repl", SESSION, ""),
                Lockstep.command(List.of("repl"), Files.readAllBytes(SESSION)))) {
            assertThat(again.err()).isEmpty();
            assertThat(again.out()).isEqualTo(read(STORED.resolve("session.out")));
        }
    }

    @Test
    void aProgramComputesTheSame() {
        Outcome outcome = Lockstep.run(STORED.resolve("program.s"), "--show x,ebx");
        assertThat(outcome.err()).isEqualTo("x = 42\nebx = 42\n");
        assertThat(outcome.status()).isZero();
    }
}
