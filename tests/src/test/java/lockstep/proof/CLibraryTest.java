package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routines that end a program, leave calls or meet its surroundings, where a native run can be no oracle. */
class CLibraryTest extends Verdicts {
    private static final String MORE = """
            #include <err.h>
            #include <errno.h>
            #include <fcntl.h>
            #include <setjmp.h>
            #include <stdarg.h>
            #include <sys/syscall.h>
            #include <time.h>
            """;

    private Path program(String compiler, String source) {
        return compile(compiler, MORE + source);
    }

    private static List<String> outputsOf(Path program, String options) {
        return Lockstep.command("check", program, "--json - " + options)
                .json()
                .get("outcomes")
                .findValuesAsText("stdout");
    }

    @ParameterizedTest
    @CsvSource({
        "return 3, bye, 3",
        "exit(4), bye, 4",
        "pthread_exit(0), bye, 0",
        "pthread_cancel(pthread_self()); pthread_testcancel(), bye, 0",
        "_exit(5), '', 5",
        "'errx(6, 0)', bye, 6"
    })
    void handlersRunAtEachOrderlyEnd(String end, String output, int status) {
        for (String compiler : List.of("gcc", "riscv64-linux-gnu-gcc")) {
            Path program = program(compiler, """
                    pthread_mutex_t m;
                    void bye(void) { pthread_mutex_lock(&m); printf("bye"); pthread_mutex_unlock(&m); }
                    void *work(void *p) { return 0; }
                    int main(void) { pthread_t t; atexit(bye); pthread_create(&t, 0, work, 0); %s; }
                    """.formatted(end));
            Outcome outcome = Lockstep.run(program, "--sanitize");

            assertThat(outcome.out()).isEqualTo(output);
            assertThat(outcome.status()).isEqualTo(status);
            assertThat(verdictOf(program, "--races")).isEqualTo("verified");
            assertThat(outputsOf(program, "")).containsExactly(output);
        }
    }

    @Test
    void otherThreadsRunOnWhileAHandlerDoes() {
        Path program = program("gcc", """
                int *shared;
                void tidy(void) { free(shared); }
                void *work(void *p) { return (void *) (long) *shared; }
                int main(void) { pthread_t t; shared = calloc(1, 4); atexit(tidy); pthread_create(&t, 0, work, 0); }
                """);

        assertThat(verdictOf(program, "")).isEqualTo("memory");
    }

    @Test
    void handlersThatThreadsAddTogetherAllRunOnce() {
        Path program = program(
                "gcc",
                twoThreads(
                        "void a(void) { printf(\"a\"); } void b(void) { printf(\"b\"); }",
                        "atexit(a)",
                        "atexit(b)",
                        ""));

        assertThat(outputsOf(program, "--races")).containsExactlyInAnyOrder("ab", "ba");
        assertThat(outputsOf(program, "--model rvwmo")).containsExactlyInAnyOrder("ab", "ba");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc -g", "riscv64-linux-gnu-gcc -g"})
    void aJumpLeavesItsFramesBehind(String compiler) {
        String jumper = """
                jmp_buf out;
                int *volatile lent;
                sem_t ready, done;
                void inner(void) { longjmp(out, 1); }
                void lender(void) { int local = 1; lent = &local; sem_post(&ready); WAIT; inner(); }
                void *borrower(void *p) { sem_wait(&ready); *lent = 2; sem_post(&done); return 0; }
                int main(void) {
                    pthread_t t;
                    pthread_create(&t, 0, borrower, 0);
                    if (!setjmp(out)) lender();
                    pthread_join(t, 0);
                    END;
                }
                """;

        Path hasty = program(compiler + " -DWAIT= -DEND=", jumper);
        assertThat(verdictOf(hasty, "")).isEqualTo("memory");
        assertThat(Lockstep.command("check", hasty, "").prose()).contains("`local`", "`lender` has returned");

        assertThat(verdictOf(program(compiler + " -DWAIT=sem_wait(&done) -DEND=", jumper), ""))
                .isEqualTo("verified");

        Path aborting = program(compiler + " -DWAIT=sem_wait(&done) -DEND=abort()", jumper);
        assertThat(Lockstep.run(aborting, "").err()).contains("main").doesNotContain("lender", "inner");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gcc", "riscv64-linux-gnu-gcc"})
    void aFileIsNeverThereAndTheUserIsTold(String compiler) {
        Path program = program(compiler, """
                void say(const char *format, ...) { va_list list; va_start(list, format); vwarnx(format, list); }
                int main(void) {
                    FILE *file = fopen("in.txt", "r");
                    if (file) fclose(file); else warn("%s %d", "in.txt", 1);
                    say("%s %d", "plain", 2);
                    if (open("out.txt", O_WRONLY | O_CREAT, 0600) < 0) err(7, NULL);
                }
                """);
        Outcome outcome = Lockstep.run(program, "");

        assertThat(outcome.err())
                .contains("a guest has no files", "ENOENT for 'in.txt'", "ENOENT for 'out.txt'")
                .contains("\nprogram: in.txt 1: No such file or directory\nprogram: plain 2\n")
                .contains("\nprogram: No such file or directory\n");
        assertThat(outcome.status()).isEqualTo(7);
        assertThat(Lockstep.command("check", program, "").prose()).contains("a guest has no files");
    }

    @Test
    void codeOf32BitsJumpsAndHasHandlersToo() {
        String source = """
                .code32
                .lcomm place, 156
                main: pushl %esi; movl $40, %esi
                pushl $bye; call atexit
                movl $place, (%esp); call setjmp
                testl %eax, %eax; jnz 1f
                call inner
                1: addl %esi, %eax; popl %ecx; popl %esi; ret
                inner: xorl %esi, %esi; pushl $2; pushl $place; call longjmp
                bye: pushl $'!'; call putchar; popl %ecx; ret
                """;
        Outcome outcome = run(source, "--sanitize");

        assertThat(outcome.out() + outcome.err()).isEqualTo("!");
        assertThat(outcome.status()).isEqualTo(42);
        assertThat(outputsOf(write("p.s", source), "")).containsExactly("!");
    }

    /** Each gives EFAULT on Linux too. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "write(1, 0, 1)",
                "read(0, 0, 1)",
                "read(0, \"constant\", 1)",
                "nanosleep(0, 0)",
                "open(0, 0)",
                "syscall(SYS_futex, 0, 0, 0, 0)",
                "syscall(SYS_writev, 1, 0, 1)",
                "syscall(SYS_clock_gettime, 1, 0)",
                "syscall(SYS_gettimeofday, 8, 0)"
            })
    void aBadAddressIsAnErrorAndNoCrash(String call) {
        Path program = program("gcc", "int main(void) { return " + call + " == -1 ? errno : 0; }");
        Outcome outcome = Lockstep.command(List.of("run", program.toString()), new byte[] {'x'});

        assertThat(outcome.status()).isEqualTo(14);
        assertThat(outcome.err()).contains("warning", "EFAULT");
    }

    @Test
    void aSearchNamesWhatItHasToldTheProgram() {
        Path program =
                program("gcc", "int main(void) { write(1, 0, 1); printf(\"%ld\", sysconf(_SC_NPROCESSORS_ONLN)); }");

        assertThat(Lockstep.run(program, "--cores 3").out()).isEqualTo("3");
        assertThat(outputsOf(program, "--cores 2")).containsExactly("2");
        assertThat(Lockstep.command("check", program, "").prose()).contains("told of 4 processors", "EFAULT");
    }

    @Test
    void processorTimeIsThatOfAllThreadsOnTheirCores() {
        Path program = program("gcc", """
                long now(int clock) { struct timespec t; clock_gettime(clock, &t); return t.tv_nsec / 1000; }
                void *spin(void *p) { while (now(CLOCK_THREAD_CPUTIME_ID) < 1000); return 0; }
                int main(void) {
                    pthread_t t[2];
                    for (int i = 0; i < 2; i++) pthread_create(&t[i], 0, spin, 0);
                    for (int i = 0; i < 2; i++) pthread_join(t[i], 0);
                    usleep(5000);
                    printf("%ld %ld ", clock() / 1000, now(CLOCK_THREAD_CPUTIME_ID) / 1000);
                    printf("%ld", now(CLOCK_MONOTONIC) / 1000);
                }
                """);

        assertThat(Lockstep.run(program, "").out()).isEqualTo("2 0 6");
        assertThat(Lockstep.run(program, "--cores 1").out()).isEqualTo("2 0 7");
    }
}
