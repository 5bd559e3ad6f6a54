package lockstep.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.cli.Main;
import lockstep.terminal.Terminal;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows the tutorial on C as its reader would: makes the edits of each {@code diff} block, and types the commands of
 * each {@code console} block. Run with {@code -Dlockstep.rewrite} to write the answers down, and then read the prose
 * against them.
 */
class CTutorialTest extends Workspace {
    private static final Path PAGE = Lockstep.ROOT.resolve("docs/tutorial-c.md");
    private static final String PROGRAM = "buffer.c";
    private static final String SHELL_PROMPT = "$ lockstep ";
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(console|diff)\\n(.*?)^```$");

    /** Below a typed line, this stands for the indented lines with which its answer starts. */
    private static final String CUT = "  ...\n";

    private static final Pattern TYPED =
            Pattern.compile("(?m)^((?:\\$ lockstep|core \\d+>|replay>) (.*)\\n)(" + Pattern.quote(CUT) + ")?");

    private Path program;

    @BeforeEach
    void copyTheProgram() {
        program = write(PROGRAM, read(Lockstep.example("tutorial/" + PROGRAM)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void goesAsItSays(String compiler) throws IOException {
        Tools.require(compiler);
        String actual =
                BLOCK.matcher(read(PAGE)).replaceAll(block -> Matcher.quoteReplacement(follow(block, compiler)));
        if (System.getProperty("lockstep.rewrite") != null && compiler.equals("gcc")) {
            Files.writeString(PAGE, actual);
        }
        assertThat(forAnyCompiler(actual)).isEqualTo(forAnyCompiler(read(PAGE)));
        // A rewrite must not lose the plot.
        assertThat(actual).containsSubsequence("\nviolation (assertion)", "\nviolation (deadlock)", "\nverified");
        assertThat(folder.resolve("bug.html")).content().contains("consumer(0)");
    }

    @Test
    void aSecondSlotHidesTheDeadlock() {
        Tools.require("gcc");
        write(PROGRAM, read(program).replace("if (count", "while (count"));
        assertThat(Lockstep.command("check", program, "").out()).startsWith("violation (deadlock)");
        assertThat(Lockstep.command("check", program, "-D SLOTS=2").out()).startsWith("verified");
    }

    /** Tokens and states count instructions, which differ with the compiler and its version. */
    private static String forAnyCompiler(String page) {
        return page.replaceAll("v\\d+:(?:sc|tso):\\S+", "TOKEN").replaceAll("[\\d,]+ states", "N states");
    }

    /** Does what a block says, and returns it as it should stand. */
    private String follow(MatchResult block, String compiler) {
        if (block.group(1).equals("diff")) {
            edit(block.group(2));
            return block.group();
        }
        return "```console\n" + converse(block.group(2), compiler) + "```";
    }

    /** Applies a diff that leaves lines out: each line that it keeps or removes is the next such one in the file. */
    private void edit(String diff) {
        List<String> lines = new ArrayList<>(read(program).lines().toList());
        int place = 0;
        for (String change : diff.lines().toList()) {
            String line = change.substring(1);
            if (change.startsWith("+")) {
                lines.add(place++, line);
                continue;
            }
            List<String> rest = lines.subList(place, lines.size());
            assertThat(rest).contains(line);
            place += rest.indexOf(line);
            if (change.startsWith("-")) {
                lines.remove(place);
            } else {
                place++;
            }
        }
        write(PROGRAM, String.join("\n", lines) + "\n");
    }

    /** Runs the command that opens a block, types the lines after its prompts, and puts each answer below its line. */
    private String converse(String block, String compiler) {
        assertThat(block).startsWith(SHELL_PROMPT);
        List<MatchResult> typed = TYPED.matcher(block).results().toList();
        Typist typist =
                new Typist(typed.stream().skip(1).map(line -> line.group(2)).iterator());
        List<String> answers = typist.answersOf(arguments(typed.get(0).group(2), compiler));
        assertThat(answers).hasSameSizeAs(typed);

        StringBuilder text = new StringBuilder();
        for (int i = 0; i < typed.size(); i++) {
            String answer = answers.get(i).replace(folder + "/", "").replaceAll(" --cc '[^']*'", "");
            boolean isCut = typed.get(i).group(3) != null;
            text.append(typed.get(i).group(1)).append(isCut ? answer.replaceFirst("\\A( .*\\n)+", CUT) : answer);
        }
        return text.toString();
    }

    /** The reader is in the program's folder, so an assertion names the file alone, and lines wrap to suit that. */
    private List<String> arguments(String command, String compiler) {
        Stream<String> words = Lockstep.words(command).stream()
                .map(word ->
                        word.matches(".*\\.(c|html)") ? folder.resolve(word).toString() : word);
        return Stream.concat(words, Stream.of("--cc", compiler + " -fmacro-prefix-map=" + folder + "/="))
                .toList();
    }

    /** Hands over one line at a time, and so can tell what was printed in answer to each. */
    private static final class Typist extends InputStream {
        private final Iterator<String> lines;
        private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
        private final List<String> answers = new ArrayList<>();

        Typist(Iterator<String> lines) {
            this.lines = lines;
        }

        /** What a command prints before the first line is typed, and after each. */
        List<String> answersOf(List<String> arguments) {
            Main.run(arguments, new Terminal(this, screen, screen, false));
            keepAnswer();
            return answers;
        }

        private void keepAnswer() {
            answers.add(screen.toString(StandardCharsets.UTF_8));
            screen.reset();
        }

        @Override
        public int read() {
            throw new UnsupportedOperationException();
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            if (!lines.hasNext()) {
                return -1;
            }
            keepAnswer();
            byte[] line = (lines.next() + "\n").getBytes(StandardCharsets.UTF_8);
            System.arraycopy(line, 0, buffer, offset, line.length);
            return line.length;
        }
    }
}
