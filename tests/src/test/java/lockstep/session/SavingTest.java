package lockstep.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;

class SavingTest extends Workspace {
    private static final Path VALUES = Lockstep.ROOT.resolve("tests/src/test/transcripts/programs/values.c");
    private static final String TYPED = """
x: .long 1
bump: incl x; ret
movl $1, %nonsense
bump: addl $10, x; ret
call bump
call bump
""";

    private static Outcome repl(String script, String... arguments) {
        return Lockstep.command(
                Stream.concat(Stream.of("repl"), Stream.of(arguments)).toList(),
                script.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aSavedSessionRunsAgainFromItsNameOrThroughAPipe() throws IOException {
        Path file = folder.resolve("my race.txt");
        String out = repl(TYPED + ":core 1\nlock incl x\n:print x\n:save '" + file + "'\n", "--cores", "2")
                .out();
        String expected = out.substring(0, out.indexOf("saved;"));
        assertThat(expected).endsWith("x = 22\n");
        for (Outcome again :
                List.of(repl("", file.toString()), repl(Files.readString(file)), repl(":load '" + file + "'\n"))) {
            assertThat(again.out()).isEqualTo(expected);
            assertThat(again.err()).isEmpty();
        }
    }

    @Test
    void savedAssemblyIsAProgram() {
        Path file = folder.resolve("typed.s");
        repl(TYPED + "incl x\n:back\n.equ N, 100\nmore: addl $N, x; ret\n.equ N, 1000\ncall more\naddl $N, x\n:save "
                + file + "\n");
        assertThat(Lockstep.run(file, "--show x --json -").value("x")).isEqualTo(1121);
    }

    @Test
    void savingNeverReplacesSomebodysOwnFile() throws IOException {
        Path own = write("lock.s", "main: ret\n");
        assertThat(repl(TYPED + ":save " + own + "\n").err()).contains("Lockstep did not");
        assertThat(Files.readString(own)).isEqualTo("main: ret\n");
    }

    @Test
    void aSessionOnCRunsAgain() {
        Tools.require("gcc");
        Path file = folder.resolve("session.txt");
        String out = repl(":break push\n:c\n:next 3\n:back\n:p key\n:save " + file + "\n", VALUES.toString())
                .out();
        assertThat(out).contains("values.c:34 in push");
        assertThat(repl("", file.toString()).out()).isEqualTo(out.substring(0, out.indexOf("saved;")));
    }

    @Test
    void theFirstFormatStepsThroughCompiledCodeByInstructions() throws IOException {
        Path program = write("old.s", """
                        .file 1 "gone.c"
                        .globl main
                main:   .loc 1 7
                        incl %ebx
                        incl %ebx
                        .loc 1 8
                        incl %ebx
                        incl %ebx
                        ret
                """);
        String lines = ":load " + program + "\n:s\n:p %ebx\n:b 8\n:c\n:p %ebx\n";
        Path first = write("one", "# lockstep session 1\n" + lines);
        assertThat(repl("", first.toString()).out()).containsSubsequence("%ebx = 1\n", "%ebx = 3\n");
        assertThat(repl(Files.readString(first)).out()).containsSubsequence("%ebx = 1\n", "%ebx = 3\n");
        assertThat(repl(lines).out()).contains("is at gone.c:8 in main\n%ebx = 2\n");
    }

    @Test
    void theFirstFormatOpensAndALaterOneIsRefused() {
        String first = "# lockstep session 1; run it with: lockstep repl FILE\n:load --cores"
                + " 2\nspin: jmp spin\n:limit 7\ncall spin\n";
        assertThat(repl("", write("one", first).toString()).out()).contains("stopped after 7 steps");
        Outcome later = repl("", write("two", "# lockstep session 3\n").toString());
        assertThat(later.status()).isEqualTo(2);
        assertThat(later.err()).contains("later release");
    }
}
