package lockstep.debug;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.assembler.Assembler;
import lockstep.library.StandardLibrary;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.object.ObjectFile;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import lockstep.text.PlainText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Assembly that says which lines of C it came from is reported in those lines. */
class SourceLinesTest extends Workspace {
    private static final String CRASH = """
            #include "parts/store.h"
            int *volatile nowhere;
            int main(void) {
                store(nowhere);   // not a good place
                return 0;
            }
            """;
    private static final String HEADER = """
            __attribute__((noinline)) static void store(int *place) {
                *place = '"'; /* "//" */
            }
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {"gcc -g", "gcc -O2 -gdwarf-4", "clang -g", "clang -O2 -gdwarf-4", "riscv64-linux-gnu-gcc -g"})
    void aFaultIsToldInTheLinesOfTheFileAndItsHeader(String compiler) throws IOException {
        assertThat(Lockstep.run(crash(compiler, "a \"b\".c"), "").err())
                .contains("at " + folder + "/src/parts/store.h:2 in store: *place = '\"';\n")
                .contains("called from " + folder + "/src/a \"b\".c:4 in main: store(nowhere);\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc -g", "clang -g", "clang -gdwarf-4"})
    void theCIsFoundWhereItWasOrBesideTheAssembly(String compiler) throws IOException {
        Path assembly = crash(compiler, "prog.c");
        Path moved = Files.createDirectory(folder.resolve("moved"));
        assembly = Files.move(assembly, moved.resolve("prog.s"));
        assertThat(Lockstep.run(assembly, "").err()).contains("/src/prog.c:4 in main: store(nowhere);\n");

        Files.move(folder.resolve("src/prog.c"), moved.resolve("prog.c"));
        assertThat(Lockstep.run(assembly, "").err()).contains("/moved/prog.c:4 in main: store(nowhere);\n");

        Files.writeString(moved.resolve("prog.c"), "// A new first line.\n" + CRASH);
        assertThat(Lockstep.run(assembly, "").err()).endsWith("called from prog.c:4 in main\n");

        Files.delete(moved.resolve("prog.c"));
        assertThat(Lockstep.run(assembly, "").err()).endsWith("called from prog.c:4 in main\n");
    }

    @Test
    void aLineHoldsOnlyInItsOwnRoutineAndSection() throws IOException {
        Path assembly = Files.writeString(folder.resolve("p.s"), """
                .file 1 "gone.c"
                .file 2 "/usr/include/stdlib.h"
                top: cld
                .type main, @function
                main: pushq %rbp
                .loc 1 7 3
                incl %eax
                .pushsection .text.other
                other: decl %eax
                .popsection
                .loc 2 90 1
                notl %eax
                .loc 1 8 3
                .loc 1 0 0
                ret
                .size main, . - main
                after: negl %eax
                """);
        Diagnostics diagnostics = new Diagnostics();
        ObjectFile object = new Assembler(Map.of(), Includes.FROM_DISK, Optional.empty())
                .assemble(new SourceFile("p.s", Files.readString(assembly)), diagnostics);
        Program program =
                Linker.link(List.of(object), new StandardLibrary(), diagnostics).orElseThrow();

        assertThat(program.code().instructions().stream()
                        .filter(instruction -> instruction.isWritten() && !instruction.inLibrary())
                        .map(PlainText::position))
                .containsExactly("p.s:3", "gone.c:7", "gone.c:7", "gone.c:7", "gone.c:8", "p.s:17", "p.s:9");
    }

    @Test
    @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void onlyAStoredFileOfCIsRead() throws IOException {
        Tools.require("mkfifo");
        Tools.succeed("mkfifo", folder.resolve("pipe.c"));
        Files.writeString(folder.resolve("notes.txt"), "private\n");
        for (String name : List.of("pipe.c", "notes.txt")) {
            Path assembly = Files.writeString(folder.resolve("p.s"), ".file 1 \"" + name + "\"\n.loc 1 1\nmain: ud2\n");

            assertThat(Lockstep.run(assembly, "").err()).endsWith("  at " + name + ":1 in main\n");
        }
    }

    @Test
    void aTraceHasARowForEachLineThatRuns() throws IOException {
        Outcome outcome = runC("""
                unsigned char bytes[2];
                struct { unsigned char *last; } log;
                int main(void) {
                    static int calls;
                    for (int i = 0; i < 2; i++) bytes[i] = 200;
                    calls++;
                    log.last = &bytes[1];
                    calls = *(volatile int *) (long) calls;
                }
                """, "--trace --model sc");

        assertThat(outcome.err()
                        .lines()
                        .map(line -> line.replaceFirst("^ +\\d+ +0  ", "").replaceAll("  +", " | ")))
                .containsSequence(
                        "int main(void) {",
                        "for (int i = 0; i < 2; i++) bytes[i] ...",
                        "for (int i = 0; i < 2; i++) bytes[i] ... | writes bytes[0] = 200",
                        "for (int i = 0; i < 2; i++) bytes[i] ... | writes bytes[1] = 200",
                        "calls++; | reads calls = 0, writes calls = 1",
                        "log.last = &bytes[1]; | writes log.last = &bytes[1]",
                        "calls = *(volatile int *) (long) calls; | reads calls = 1");
    }

    @Test
    void aTraceKeepsRacingAccessesInTheirOrder() throws IOException {
        Outcome outcome = runC("""
                long counter;
                int main(void) {
                    for (int i = 0; i < 50; i++)
                        counter++;
                }
                """, "--trace --model sc --threads 2 --cores 2 --show counter");

        long value = 0;
        int accesses = 0;
        for (Matcher note = Pattern.compile("(reads|writes) counter = (\\d+)").matcher(outcome.err());
                note.find();
                accesses++) {
            value = note.group(1).equals("writes") ? Long.parseLong(note.group(2)) : value;
            assertThat(Long.parseLong(note.group(2))).isEqualTo(value);
        }
        assertThat(accesses).isEqualTo(200);
        assertThat(outcome.err()).contains("... counter++;").endsWith("counter = " + value + "\n");
    }

    @Test
    void aDeadlockAndShownValuesHaveTheNamesAndSizesOfC() throws IOException {
        Outcome outcome = runC("""
                #include <pthread.h>
                struct { int balance; pthread_mutex_t lock; } accounts[2];
                long wide[2];
                char narrow[4];
                int main(void) {
                    static short kept[2] = {1, 2};
                    wide[1] = narrow[2] = 5;
                    pthread_mutex_lock(&accounts[1].lock);
                    pthread_mutex_lock(&accounts[1].lock);
                }
                """, "--show wide,narrow,kept");

        assertThat(outcome.err())
                .contains("waits for accounts[1].lock, held by thread 0 itself")
                .contains("p.c:9 in main: pthread_mutex_lock(&accounts[1].lock);\n")
                .endsWith("wide = [0, 5]\nnarrow = [0, 0, 5, 0]\nkept = [1, 2]\n");
    }

    @Test
    void aWarningTheListingAndThePageQuoteTheC() throws IOException {
        Path page = folder.resolve("p.html");
        Outcome outcome = runC("""
                #include <unistd.h>
                int main(void) {
                    long result;
                    __asm__ volatile("syscall" : "=a"(result) : "a"(9999) : "rcx", "r11");
                    return result < 0;
                }
                """, "--report " + page);

        assertThat(outcome.err()).contains("p.c:4: warning: there is no system call 9999", "\n    __asm__ volatile(");
        assertThat(Lockstep.command("asm", folder.resolve("p.c"), "").out())
                .containsPattern("p.c:5: return result < 0;\n  \\w+ +\\d+  movq");
        assertThat(Files.readString(page))
                .containsPattern("(?s)return result &lt; 0;</label></td></tr>\\s+<tr class=\"assembly\">.{0,200}movq");
    }

    private Outcome runC(String source, String options) throws IOException {
        Tools.require("gcc");
        return Lockstep.run(Files.writeString(folder.resolve("p.c"), source), options);
    }

    /** Compiles in the source's own folder, as a student does. */
    private Path crash(String compiler, String name) throws IOException {
        Tools.require(Lockstep.words(compiler).get(0));
        Path sources = Files.createDirectories(folder.resolve("src/parts")).getParent();
        Files.writeString(sources.resolve("parts/store.h"), HEADER);
        Files.writeString(sources.resolve(name), CRASH);
        String script = "cd \"$0\" && " + compiler + " -S -o prog.s \"$1\"";
        assertThat(Tools.execute(List.of("sh", "-c", script, sources.toString(), name), new byte[0])
                        .status())
                .isZero();
        return sources.resolve("prog.s");
    }
}
