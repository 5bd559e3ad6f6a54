package lockstep.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.prompt.CommandWords;
import lockstep.request.OptionValues;
import lockstep.request.ProgramBuilder;
import lockstep.request.RequestOption;
import lockstep.request.SourceSpec;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command that loads a program takes C. */
class CFilesTest extends Workspace {
    private static final String TWO_THREADS = """
            #include <lockstep.h>
            #include <pthread.h>
            lockstep_lock_t lock;
            void *work(void *id) {
                if (LOCKED) mcs_acquire(&lock, (long)id);
                critical_enter();
                critical_exit();
                if (LOCKED) mcs_release(&lock, (long)id);
                return 0;
            }
            int main(void) {
                pthread_t other;
                pthread_create(&other, 0, work, (void *)1);
                work(0);
                return pthread_join(other, 0);
            }
            """;

    static Stream<String> compilers() {
        return Stream.of(
                "", "--cc 'clang -O2'", "--arch rv64 --cc -O2", "--arch rv64 --cc clang", "--cc riscv64-linux-gnu-gcc");
    }

    @BeforeEach
    void requireCompilers() {
        Tools.require("gcc", "clang", "riscv64-linux-gnu-gcc");
    }

    @ParameterizedTest
    @MethodSource("compilers")
    void aViolationIsFoundAndItsReplayCommandShowsIt(String options) {
        assertThat(c("check", TWO_THREADS, options + " -D LOCKED").out()).startsWith("verified");

        Outcome found = c("check", TWO_THREADS, options + " -D 'LOCKED=(1 - 1)' --asm");
        assertThat(found.out()).startsWith("violation (mutual-exclusion)");
        List<String> replay = CommandWords.of(found.out()
                .lines()
                .filter(line -> line.contains("lockstep run "))
                .findFirst()
                .orElseThrow());
        assertThat(replay).containsAll(CommandWords.of(options)).contains("--asm");
        Outcome replayed = Lockstep.command(replay.subList(1, replay.size()), new byte[0]);
        assertThat(replayed.err()).contains("critical section");
        assertThat(replayed.status()).isNotIn(0, 2);
    }

    @Test
    void cAndAssemblyMixAndEachGetsTheDefinitionsThatItCanTake() {
        write("mine.h", "int twice(int), number(void);\n");
        Path twice = write("twice.c", "#include \"mine.h\"\nint twice(int n) { return 2 * n; }\n");
        Path number = write("number.s", ".globl number\nnumber: movl $N, %eax; ret\n");
        String main = """
                #include <stdio.h>
                #include "mine.h"
                int main(void) { printf("%s %d\\n", WORD, SUM(twice(number()), N)); }
                """;

        Outcome outcome = c("run", main, twice + " " + number + " -D N=7 -D 'WORD=\"a $b; c\"' -D SUM(a,b)=a+b");

        assertThat(outcome.out() + outcome.err()).isEqualTo("a $b; c 21\n");
    }

    @Test
    void withoutCADefinitionMustBeANumber() {
        Outcome outcome = run("main: ret", "-D N=many");
        assertThat(outcome.err()).contains("-D N", "many");
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void aComparisonCompilesOnce() {
        String lock = """
                #warning once
                void my_acquire(int *lock) { while (__atomic_exchange_n(lock, 1, __ATOMIC_ACQUIRE)) {} }
                void my_release(int *lock) { __atomic_store_n(lock, 0, __ATOMIC_RELEASE); }
                """;
        Outcome outcome = c("compare", lock, "--lock my,tas --cores 2");

        assertThat(outcome.err()).containsOnlyOnce("warning: #warning once");
        assertThat(outcome.out()).contains("my", "tas");
        assertThat(c("check", lock, "--lock my").out()).startsWith("verified");
    }

    @Test
    void theReplLoadsCAndOutlivesAFileWithErrors() {
        Path good = write("good.c", "#include <stdio.h>\nint main(void) { puts(WORD); }\n");
        Path bad = write("bad.c", "int main(void) { return nothing; }\n");
        String script =
                ":load " + bad + "\n:load " + good + " --cc 'clang -O1' -D 'WORD=\"hello\"'\n:check\n:continue\n";

        Outcome outcome = Lockstep.command(List.of("repl"), script.getBytes(StandardCharsets.UTF_8));

        assertThat(outcome.err()).contains("bad.c:1:", "nothing");
        assertThat(outcome.out()).contains("verified", "hello");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void linesOfCGoByTheNameThatWasTypedAndHaveTheirText(String compiler) throws IOException {
        boolean hasUnicodeNames = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
        String inner = hasUnicodeNames ? "a \"f\u00f6lder\"" : "a \"folder\"";
        Files.createDirectory(folder.resolve(inner));
        write(inner + "/mine.h", "static int one(void) { return 1; }\n");
        Path absolute = write(inner + "/p.c", "#include \"mine.h\"\nint main(void) { return one(); }\n");
        Path relative = Path.of("").toAbsolutePath().relativize(absolute);
        OptionValues options = OptionValues.NONE.with(RequestOption.COMPILER, compiler);

        for (Path typed : List.of(absolute, relative)) {
            ProgramBuilder builder = new ProgramBuilder(SourceSpec.of(List.of(typed), options), warning -> {});
            String header = typed.resolveSibling("mine.h").toString();
            assertThat(originsIn(builder.build()))
                    .containsOnly(
                            new SourceLine(header, 1, "static int one(void) { return 1; }", null),
                            new SourceLine(typed.toString(), 2, "int main(void) { return one(); }", null));
            assertThat(builder.files()).map(SourceFile::name).contains(typed.toString(), header, typed + "(asm)");
        }
        SourceSpec plain = SourceSpec.of(List.of(absolute), options.with(RequestOption.ASSEMBLY_LINES, true));
        assertThat(originsIn(new ProgramBuilder(plain, warning -> {}).build())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("compilers")
    void theAssemblerAndTheLinkerPointAtTheC(String options) {
        Outcome outcome = c("run", """
                #include <stdio.h>
                int main(void) {
                    __asm__ volatile("frobnicate");
                    return popen("notes", "r") == 0;
                }
                """, options);

        assertThat(outcome.err())
                .contains("p.c:3:", "unknown instruction 'frobnicate'")
                .contains("p.c:4:12: error: 'popen' is not defined", "Lockstep's library does not have it")
                .doesNotContain("(asm)", "warning");
        assertThat(outcome.status()).isEqualTo(2);
    }

    @Test
    void theCompilersErrorsAreShownAsTheyAre() {
        Outcome outcome = c("run", "#include <signal.h>\nint main(void) { return SIGINT + nothing; }\n", "");
        Outcome own = Tools.execute(
                List.of("gcc", "-fsyntax-only", folder.resolve("p.c").toString()), new byte[0]);

        assertThat(outcome.err()).contains("nothing").isEqualTo(own.err());
        assertThat(outcome.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--arch rv64"})
    void theHostsHeadersServeAFileThatNeedsMore(String options) {
        Outcome outcome = c("run", """
                #include <lockstep.h>
                #include <netinet/in.h>
                #include <pthread.h>
                #include <signal.h>
                int main(void) { return SIGINT + gettid(); }
                """, options);

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @MethodSource("compilers")
    void aProgramsOwnRoutinesMayHaveTheNamesOfOthers(String options) {
        Outcome outcome = c("run", """
                #include <semaphore.h>
                #include <pthread.h>
                #include <signal.h>
                #include <string.h>
                #include <sys/wait.h>
                int calls;
                sem_t done;
                void park(void) { calls++; }
                void futex_wait(void) { calls++; }
                void wait(sem_t *s) { sem_wait(s); }
                void signal(sem_t *s) { sem_post(s); }
                int index(void) { return calls; }
                void *work(void *unused) { park(); futex_wait(); signal(&done); return 0; }
                int main(void) {
                    pthread_t other;
                    pthread_create(&other, 0, work, 0);
                    wait(&done);
                    return 40 + index();
                }
                """, options + " --cores 1");

        assertThat(outcome.err()).doesNotContain("error");
        assertThat(outcome.status()).isEqualTo(42);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "clang"})
    void aFileAlwaysGivesTheSameProgram(String compiler) {
        Path file = write(
                "p.c",
                "#include <pthread.h>\npthread_t t;\nchar *when = __DATE__ \" \" __TIME__;\nint main(void) {}\n");
        SourceSpec spec = SourceSpec.of(List.of(file), OptionValues.NONE.with(RequestOption.COMPILER, compiler));
        ProgramBuilder first = new ProgramBuilder(spec, warning -> {});
        ProgramBuilder second = new ProgramBuilder(spec, warning -> {});
        first.build();
        second.build();

        assertThat(first.files())
                .isEqualTo(second.files())
                .anyMatch(made -> made.text().contains("Jan  1 1970 00:00:00"));
    }

    private Outcome c(String command, String source, String options) {
        List<String> arguments =
                new ArrayList<>(List.of(command, write("p.c", source).toString()));
        arguments.addAll(CommandWords.of(options));
        return Lockstep.command(arguments, new byte[0]);
    }

    private static List<SourceLine> originsIn(Program program) {
        return program.code().instructions().stream()
                .filter(Instruction::isCompiled)
                .map(Instruction::origin)
                .toList();
    }
}
