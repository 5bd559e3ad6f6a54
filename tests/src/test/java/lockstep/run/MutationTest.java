package lockstep.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whatever is done to a file, the answer is a result or a message. */
class MutationTest extends Workspace {
    private static final Pattern PIECE = Pattern.compile("\\w+|\\s+|.");
    private static final List<String> ODDITIES = List.of(
            "-1", "0", "99999999999999999999", "2147483648", "(", ")", "[", "\"", "'", "\\", ",", "\n", "%", "=", ".");
    private static final String LITMUS = """
X86_64 SB
{ x=0; y=0; }
 P0 | P1 ;
 movl $1,(x) | movl $1,(y) ;
 mfence | movl (x),%eax ;
 movl (y),%eax | ;
exists (0:rax=0 /\\ 1:rax=0)
""";
    private static final String RISC_V_LITMUS = """
            RISCV MP (* a comment *)
            { uint16_t a[2]={1,0x2}; int *p=&x; 0:s0=a; 0:s1=p; 1:s1=p; 1:t1=P1:END; }
             P0                         | P1           ;
             amoswap.d.aq.rl t0,s0,(s1) | ld a0,0(s1)  ;
             fence w,w                  | lh a1,2(a0)  ;
             sh t0,2(s0)                | jalr x0,t1,0 ;
                                        | END:         ;
            locations [a; a[1];]
            filter 0:t0=x
            ~exists (1:a0=a /\\ not 1:a1=-1)
            """;

    private final Random random = new Random(1);

    @Test
    @Timeout(120)
    void examples() throws IOException {
        try (Stream<Path> files = Files.walk(Lockstep.example("").normalize())) {
            for (Path file : files.filter(each -> each.toString().endsWith(".s"))
                    .sorted()
                    .toList()) {
                copyFiles(file.getParent(), ".inc");
                for (int i = 0; i < 8; i++) {
                    survives("run", "p.s", mutated(read(file)), "--max-cycles 20000");
                }
            }
        }
    }

    @Test
    @Timeout(120)
    void filesOfOtherSyntaxes() throws IOException {
        Path home = Lockstep.ROOT.resolve("tests/src/test/assembly");
        copyFiles(home, ".inc");
        copyFiles(home, ".h");
        for (Path file : Tools.filesIn("tests/src/test/assembly", "")) {
            String name = file.getFileName().toString();
            for (int i = 0; i < 150 && name.contains("_"); i++) {
                survives("run", name, edited(read(file)), "--max-cycles 20000");
            }
        }
    }

    @Test
    @Timeout(120)
    void litmusTests() {
        for (String test : List.of(LITMUS, RISC_V_LITMUS)) {
            assertThat(survives("check", "p.litmus", test, "").status()).isZero();
            for (int i = 0; i < 400; i++) {
                survives("check", "p.litmus", mutated(test), "--max-states 2000");
            }
        }
    }

    @Test
    @Timeout(120)
    void assignments() throws IOException {
        Path home = Lockstep.example("assignments/semaphore");
        copyFiles(home, ".s");
        String assignment = read(home.resolve("assignment.toml")).replaceAll("(?ms)^wrong = \\[.*?]$", "");
        String options = write("empty.s", "") + " --gradescope -";
        assertThat(survives("grade", "a.toml", assignment, options).status()).isZero();
        for (int i = 0; i < 200; i++) {
            survives("grade", "a.toml", mutated(assignment), options);
        }
    }

    private Outcome survives(String command, String name, String text, String options) {
        Outcome outcome = Lockstep.command(command, write(name, text), options);
        assertThat(outcome.err() + outcome.out()).as(text).doesNotContain("internal error", "Exception");
        return outcome;
    }

    private void copyFiles(Path from, String extension) throws IOException {
        try (Stream<Path> files = Files.list(from)) {
            files.filter(file -> file.toString().endsWith(extension))
                    .forEach(file -> write(file.getFileName().toString(), read(file)));
        }
    }

    private String mutated(String text) {
        return edited(text.replaceAll("(?m)^\\s*#.*\n", ""));
    }

    private String edited(String text) {
        List<String> pieces = new ArrayList<>(
                PIECE.matcher(text).results().map(MatchResult::group).toList());
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int place = random.nextInt(pieces.size());
            pieces.set(
                    place,
                    switch (random.nextInt(3)) {
                        case 0 -> "";
                        case 1 -> pieces.get(random.nextInt(pieces.size()));
                        default -> ODDITIES.get(random.nextInt(ODDITIES.size()));
                    });
        }
        return String.join("", pieces);
    }
}
