package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Calls of the library as single steps, spurious wake-ups, and programs that are meant to run for ever. */
class ContractsTest extends Verdicts {
    private static final String DECLARATIONS = """
            #define L pthread_mutex_lock
            #define U pthread_mutex_unlock
            #define WAIT pthread_cond_wait(&c, &m)
            #define SIGNAL pthread_cond_signal(&c)
            #define MEET pthread_barrier_wait(&b)
            pthread_mutex_t m, other; pthread_cond_t c; pthread_barrier_t b; pthread_spinlock_t spin; sem_t s;
            volatile int x, y, flag;
            long futex_wait(volatile int *, int), futex_wake(volatile int *, int);
            """;

    /** Each line has the two threads, the options and the verdict. */
    static Stream<Arguments> programs() {
        return """
                L(&m); x++; U(&m)                  | L(&m); x++; U(&m)                          | -        | verified
                L(&m); x++; x--; U(&m)             | L(&other); assert(!x); U(&other)           | -        | assertion
                L(&m); flag = 1; U(&m)             | if (flag) assert(!pthread_mutex_trylock(&m)) | -      | assertion
                L(&m); sem_post(&s); U(&m)         | sem_wait(&s); assert(!pthread_mutex_trylock(&m)) | -  | assertion
                L(&m); puts("a"); x = 1; U(&m)     | L(&m); assert(x < 2); U(&m)                | -        | verified
                U(&m)                              | L(&m); L(&m)                               | -        | misuse
                U(&m)                              | L(&m); L(&m)                        | --ignore misuse | deadlock
                sem_post(&s); x = 1                | sem_wait(&s); assert(x)                    | -        | assertion
                x = 1; sem_post(&s)                | sem_wait(&s); assert(x)                    | -        | verified
                sem_post(&s); sem_wait(&s); x++; x-- | sem_post(&s); sem_wait(&s); assert(!x)   | -        | assertion
                sem_wait(&s)                       | sem_init(&s, 0, 0); sem_post(&s)           | -        | misuse
                sem_wait(&s)                       | sem_init(&s, 0, 0); sem_post(&s)    | --ignore misuse | deadlock
                L(&m); U(&m)                       | L(&m); assert(*(int *) &m == 1); U(&m)     | -        | assertion
                pthread_spin_lock(&spin)           | pthread_spin_lock(&spin)                   | -        | deadlock
                L(&m); flag = 1; U(&m)             | while (!y) { L(&m); y = flag; U(&m); }     | -        | livelock
                L(&m); flag = 1; U(&m)             | while (!y) { L(&m); y = flag; U(&m); }     | --safety | verified
                L(&m); x++; U(&m)                  | L(&m); x++; U(&m); y = x                   | --races  | data-race
                L(&m); x = 1; SIGNAL; U(&m)        | L(&m); while (!x) WAIT; U(&m)              | -        | verified
                L(&m); x = 1; SIGNAL; U(&m)        | L(&m); if (!x) WAIT; assert(x); U(&m)      | -        | assertion
                L(&m); x = 1; SIGNAL; U(&m)        | L(&m); if (!x) WAIT; assert(x); U(&m) | --no-spurious | verified
                x = 1; futex_wake(&x, 1)           | futex_wait(&x, 0); assert(x)               | -        | assertion
                x = 1; SIGNAL                      | L(&m); while (!x) WAIT; U(&m)              | -        | deadlock
                for (;;) { L(&m); x = !x; U(&m); } | for (;;) { L(&m); x = !x; U(&m); }        | -         | livelock
                for (;;) { L(&m); x = !x; U(&m); } | for (;;) { L(&m); x = !x; U(&m); }        | --endless | verified
                for (;;) puts("a")                 | x = 1                                     | --endless | verified
                for (;;) puts("a")                 | for (;;) sleep(1)                         | --endless | verified
                for (;;) puts("a")                 | sem_wait(&s)                              | --endless | deadlock
                for (;;) puts("a")                 | while (!flag) {}                          | --endless | deadlock
                for (;;) puts("a")                 | volatile int own = 0; while (!own) {}     | --endless | deadlock
                for (;;) { L(&m); U(&m); }         | L(&m); while (!x) WAIT                    | --endless | deadlock
                """.lines().map(line -> line.split(" +\\| ")).flatMap(cells -> Stream.of("", " --exact")
                .map(exact ->
                        Arguments.of(cells[0], cells[1], (cells[2].equals("-") ? "" : cells[2]) + exact, cells[3])));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void getTheSameVerdictsAsWithTheLibraryExplored(String first, String second, String options, String verdict) {
        assertThat(verdictOf(program(first, second, ""), options)).isEqualTo(verdict);
    }

    @Test
    void aCounterexampleSaysIfItNeedsASpuriousWakeUp() {
        String waiter = "L(&m); if (!x) WAIT; assert(x); U(&m)";

        assertThat(violationOf(program("L(&m); x = 1; SIGNAL; U(&m)", waiter, ""))
                        .get("needs_spurious_wakeup")
                        .asBoolean())
                .isTrue();
        assertThat(violationOf(program("L(&m); SIGNAL; U(&m); L(&m); x = 1; SIGNAL; U(&m)", waiter, ""))
                        .get("needs_spurious_wakeup")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void aLivelockSuggestsEndlessOnlyIfNothingEnds() {
        assertThat(Lockstep.command("check", program("for (;;) x = !x", "", ""), "")
                        .out())
                .contains("livelock", "--endless");
        assertThat(Lockstep.command(
                                "check",
                                program("L(&m); flag = 1; U(&m)", "while (!y) { L(&m); y = flag; U(&m); }", ""),
                                "")
                        .out())
                .contains("livelock")
                .doesNotContain("--endless");
    }

    @Test
    void aRoutineOfTheUsersIsExploredEvenWhenTheLibraryCallsIt() {
        String broken = DECLARATIONS + "void ttas_acquire(volatile int *word) { while (*word) {} *word = 1; }";
        String add = "pthread_spin_lock(&spin); x++; pthread_spin_unlock(&spin)";

        assertThat(verdictOf(compile("gcc -O1", twoThreads(broken, add, add, "assert(x == 2)")), ""))
                .isEqualTo("assertion");
    }

    @Test
    void aJoinThatWaitsKeepsASecondOut() {
        Path file = compile("gcc -O0", DECLARATIONS + """
                pthread_t sleeper;
                void *sleep_on(void *unused) { sem_wait(&s); return 0; }
                void *join(void *unused) { assert(pthread_join(sleeper, 0) == 0); return 0; }
                int main(void) {
                    pthread_t t;
                    pthread_create(&sleeper, 0, sleep_on, 0);
                    pthread_create(&t, 0, join, 0);
                    pthread_create(&t, 0, join, 0);
                }
                """);

        assertThat(verdictOf(file, "")).isEqualTo("misuse");
        assertThat(verdictOf(file, "--ignore misuse")).isEqualTo("assertion");
    }

    @Test
    void aThreadThatIdlesIsNotStuckWhileItsBufferIsFull() {
        String source = DATA + """
                main: testl %edi, %edi; jz 2f
                1:  movl x, %eax; movl %eax, y; jmp 1b
                2:  movl $0, x; movl y, %eax; jmp 2b
                """;

        assertThat(verdictOf(source, "--threads 2 --endless --store-buffer 2")).isEqualTo("verified");
    }

    @Test
    void anEndlessLoopOfAThreadThatIsAloneClosesAtOnce() {
        Path file =
                compile("gcc -O0", DECLARATIONS + "int main(void) { for (;;) { L(&m); x = 1; y = x; x = 0; U(&m); } }");

        JsonNode json = Lockstep.command("check", file, "--endless --json -").json();

        assertThat(json.get("verdict").asText()).isEqualTo("verified");
        assertThat(json.get("states").asInt()).isLessThan(10);
    }

    @Test
    void aThreadNeedNotGetTheStackOfOneThatWasJustJoined() {
        Path file = compile("gcc -O0", """
                char *places[2];
                void *note(void *index) { char local; places[(long) index] = &local; return 0; }
                int main(void) {
                    pthread_t t;
                    for (long i = 0; i < 2; i++) { pthread_create(&t, 0, note, (void *) i); pthread_join(t, 0); }
                    assert(places[0] == places[1]);
                }
                """);

        assertThat(verdictOf(file, "")).isEqualTo("assertion");
    }

    @Test
    void anScThatFailsByChanceIsNoWork() {
        String source = DATA + """
                main: testl %edi, %edi; jz 2f
                1:  xorl $1, y; jmp 1b
                2:  lr.w %eax, x; sc.w %ecx, %eax, x; testl %eax, %eax; jz 2b; ret
                """;

        assertThat(verdictOf(source, "--threads 2 --endless")).isEqualTo("deadlock");
    }

    @Test
    void threadsThatJoinEachOtherAreStuckThoughAThirdWorks() {
        Path file = compile("gcc -O0", DECLARATIONS + """
                pthread_t one, two;
                void *join(void *other) { sem_wait(&s); pthread_join(*(pthread_t *) other, 0); return 0; }
                int main(void) {
                    pthread_create(&one, 0, join, &two); pthread_create(&two, 0, join, &one);
                    sem_post(&s); sem_post(&s); for (;;) puts("a");
                }
                """);

        assertThat(verdictOf(file, "--endless")).isEqualTo("deadlock");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--exact"})
    void theLibraryAllowsWhatPosixDoes(String options) {
        String prepared = "pthread_barrier_init(&b, 0, 2); pthread_t t;";
        String reused = twoThreads(
                DECLARATIONS, "MEET", "MEET; pthread_barrier_destroy(&b); pthread_barrier_init(&b, 0, 1); MEET", "");
        String destroyed = twoThreads(
                DECLARATIONS,
                "L(&m); while (!x) WAIT; U(&m)",
                "L(&m); x = 1; pthread_cond_broadcast(&c); U(&m); pthread_cond_destroy(&c); memset(&c, 0, sizeof c)",
                "");
        String crowded = DECLARATIONS + "void *meet(void *p) { MEET; return 0; }\nint main(void) { " + prepared
                + " for (int i = 0; i < 3; i++) pthread_create(&t, 0, meet, 0); MEET; pthread_exit(0); }";

        for (String source : List.of(reused.replace("pthread_t t;", prepared), destroyed, crowded)) {
            assertThat(verdictOf(compile("gcc -O0", source), options))
                    .as(source)
                    .isEqualTo("verified");
        }
    }

    private Path program(String first, String second, String after) {
        return compile("gcc -O0", twoThreads(DECLARATIONS, first, second, after));
    }

    private static JsonNode violationOf(Path file) {
        return Lockstep.command("check", file, "--json -").json().get("violation");
    }
}
