package lockstep.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same commands stop at the same lines of a C program, and show the same values, as in gdb. */
class GdbTest {
    private static final Path PROGRAM = Lockstep.ROOT.resolve("tests/src/test/transcripts/programs/values.c");

    private static final List<String> EXPRESSIONS = List.of(
            "p key",
            "p fresh->next->key",
            "p (*fresh).key + 1",
            "p t->name[0]",
            "p table.flags",
            "p table.grid",
            "p/x table.grid[1]",
            "p table.grid[1][0] * 2",
            "p table.whole",
            "p table.halves",
            "p/t table.flags",
            "p/c table.name[1]",
            "p/o table.flags",
            "p/u table.grid[1][0]",
            "p/d table.name",
            "p pushed",
            "p calls",
            "p *(unsigned char *) &table.whole",
            "p (char) 300 + 0",
            "p &table.grid[1][2] - &table.grid[0][1]",
            "up",
            "p squares",
            "p *squares@3",
            "p *(squares + i)",
            "p word[1]");

    @TempDir
    private Path folder;

    @BeforeEach
    void needsGdb() {
        Tools.require("gcc", "gdb");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "step*55",
                "next*19",
                "next*5, until*5",
                "until 46, step*3, finish, step*4, finish, next",
                "break 45, continue*2, delete, break twice, continue, step*3",
                "break factorial if n == 1, continue, finish, next*4",
                "break 27, continue, delete, until 28, next*2"
            })
    void stepsStopAtTheSameLines(String script) {
        List<String> commands = new ArrayList<>();
        for (String part : script.split(", ", -1)) {
            String[] words = part.split("\\*", -1);
            commands.addAll(Collections.nCopies(words.length == 1 ? 1 : Integer.parseInt(words[1]), words[0]));
        }
        List<String> expected = found("(?m)^(\\d+)\\t", gdb(commands));
        assertThat(expected).hasSizeGreaterThan(4);
        assertThat(found("(?m)^thread 0 .* values\\.c:(\\d+)", lockstep("gcc", commands)))
                .endsWith(expected.toArray(String[]::new))
                .hasSize(expected.size() + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang", "riscv64-linux-gnu-gcc"})
    void variablesHaveTheSameValues(String compiler) {
        Tools.require(compiler);
        List<String> commands = Stream.concat(Stream.of("break 36 if key == 6", "continue"), EXPRESSIONS.stream())
                .toList();
        List<String> expected = found("(?m)^\\$\\d+ = (.*)", gdb(commands));
        String shown = lockstep(compiler, commands);
        assertThat(found("(?m)^(?!thread)\\S.* = (.*)", shown))
                .hasSize(EXPRESSIONS.size() - 1)
                .isEqualTo(expected);
    }

    private String gdb(List<String> commands) {
        Path executable = folder.resolve("values");
        Tools.succeed("gcc -g -o", executable, PROGRAM);
        List<String> command = new ArrayList<>(List.of("gdb", "-nx", "-batch", "-iex", "set debuginfod enabled off"));
        // The C library's lines, if the host has them, are not to be stepped into.
        Stream.concat(
                        Stream.of("set debug-file-directory", "file " + executable, "tbreak main", "run"),
                        commands.stream())
                .forEach(line -> command.addAll(List.of("-ex", line)));
        return Tools.execute(command, new byte[0]).out();
    }

    private static String lockstep(String compiler, List<String> commands) {
        String script = commands.stream().map(line -> ":" + line + "\n").collect(Collectors.joining("", ":step\n", ""));
        String arch = compiler.startsWith("riscv") ? "rv64" : "x86";
        return Lockstep.command(
                        List.of("repl", PROGRAM.toString(), "--arch", arch, "--cc", compiler),
                        script.getBytes(StandardCharsets.UTF_8))
                .out();
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
