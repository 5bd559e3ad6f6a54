package lockstep.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.cli.Main;
import lockstep.terminal.Terminal;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Types the lines that follow the prompts of a transcript, and expects all its other lines in answer. Run with
 * {@code -Dlockstep.rewrite} to write the answers down, and then read them.
 */
class TranscriptsTest {
    private static final Pattern PROMPT = Pattern.compile("^(?:(?:core \\d+|replay)?>|    \\.\\.\\.)(?: (.*))?$");
    private static final String FENCE = "```";

    static Stream<Path> transcripts() {
        return Tools.filesIn("tests/src/test/transcripts", ".txt").stream();
    }

    @ParameterizedTest
    @MethodSource("transcripts")
    void aSessionGoesAsItsTranscriptSays(Path file) throws IOException {
        if (Files.readString(file).contains(".c\n")) {
            Tools.require("gcc");
            assumeTrue(Tools.succeed("gcc -dumpversion").out().strip().equals("12"), "its addresses are gcc 12's");
        }
        check(file, true);
    }

    @Test
    void theTutorialGoesAsItSays() throws IOException {
        check(Lockstep.ROOT.resolve("docs/tutorial.md"), false);
    }

    @Test
    void everyCommandIsInATranscriptAndInTheManual() throws IOException {
        StringBuilder typed = new StringBuilder();
        for (Path file : transcripts().toList()) {
            typed.append(Files.readString(file));
        }
        String help = Lockstep.command(List.of("repl"), ":help".getBytes(StandardCharsets.UTF_8))
                .out();
        List<String> commands = Pattern.compile("(?m)^  (:\\w+)")
                .matcher(help)
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(commands).hasSizeGreaterThan(30);
        assertThat(Files.readString(Lockstep.ROOT.resolve("docs/repl.md"))).contains(commands);
        // SavingTest has the one that writes files.
        assertThat(typed)
                .contains(commands.stream()
                        .filter(name -> !name.equals(":save"))
                        .map(name -> "\n> " + name)
                        .toList());
    }

    private static void check(Path file, boolean isAllSession) throws IOException {
        ByteArrayOutputStream page = new ByteArrayOutputStream();
        Typist typist = new Typist(Files.readAllLines(file).iterator(), page, isAllSession);
        assertThat(Main.run(List.of(), new Terminal(typist, page, page, false))).isZero();
        String actual = page.toString(StandardCharsets.UTF_8);
        if (System.getProperty("lockstep.rewrite") != null) {
            Files.writeString(file, actual);
        }
        assertThat(actual).isEqualTo(Files.readString(file));
        assertThat(isAllSession ? actual.lines() : Stream.of("")).allMatch(line -> line.length() <= 80);
    }

    /** Hands over one typed line at a time, and copies it, and any prose before it, to the page. */
    private static final class Typist extends InputStream {
        private final Iterator<String> lines;
        private final ByteArrayOutputStream page;
        private boolean isInSession;

        Typist(Iterator<String> lines, ByteArrayOutputStream page, boolean isInSession) {
            this.lines = lines;
            this.page = page;
            this.isInSession = isInSession;
        }

        @Override
        public int read() {
            throw new UnsupportedOperationException();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            while (lines.hasNext()) {
                String line = lines.next();
                Matcher prompt = PROMPT.matcher(line);
                boolean isTyped = isInSession && prompt.matches();
                if (isTyped || !isInSession || line.equals(FENCE)) {
                    page.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
                }
                isInSession ^= line.equals(FENCE);
                if (isTyped) {
                    byte[] typed = (Objects.toString(prompt.group(1), "") + "\n").getBytes(StandardCharsets.UTF_8);
                    System.arraycopy(typed, 0, buffer, offset, typed.length);
                    return typed.length;
                }
            }
            return -1;
        }
    }
}
