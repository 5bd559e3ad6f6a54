package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code --races} goes by what code does to a word, whatever the code is called. */
class DataRacesTest extends Verdicts {
    private static final String DECLARATIONS = """
            int n, data, word; volatile int flag; atomic_int atom; char text[16]; pthread_mutex_t m;
            __attribute__((noinline)) void lock_and_add(void) { n++; }
            __attribute__((noinline)) int plus_one(int value) { return value + 1; }
            static void enter(void) { while (__sync_lock_test_and_set(&word, 1)) {} }
            static void leave(void) { __sync_lock_release(&word); }
            static int peek(void) { pthread_mutex_lock(&m); int seen = n; pthread_mutex_unlock(&m); return seen; }
            """;

    static Stream<Arguments> programs() {
        return """
                lock_and_add()                          | lock_and_add()                                  | data-race
                enter(); n++; leave()                   | enter(); n++; leave()                           | verified
                enter(); leave(); n++                   | enter(); n++; leave()                           | data-race
                data = 1; atom = 1                      | while (!atom) {} n = data                       | verified
                data = 1; __sync_synchronize(); flag = 1 | while (!flag) sched_yield(); n = data          | verified
                data = 1; flag = 1                      | if (flag) n = 1                                 | data-race
                data = 1; flag = 1                      | while (!flag) word = *(volatile int *) &data    | data-race
                n = 1                                   | while (!peek()) {}                              | data-race
                __sync_fetch_and_add(&n, 1)             | __sync_fetch_and_add(&n, 1)                     | verified
                __sync_fetch_and_add(&n, 1)             | n++                                             | data-race
                __sync_fetch_and_add(&n, 1)             | n = plus_one(n)                                 | data-race
                __sync_fetch_and_add(&n, 1)             | data = __atomic_load_n(&n, __ATOMIC_RELAXED)    | verified
                snprintf(text, 9, "%d", data)           | puts(text)                                      | data-race
                sscanf("5", "%d", &n)                   | data = n                                        | data-race
                printf("[%s]", text)                    | printf("(%s)", text)                            | verified
                """.lines().map(line -> line.split(" +\\| ")).flatMap(
                cells -> Stream.of("gcc -O0", "gcc -O2", "riscv64-linux-gnu-gcc -O1")
                        .map(compiler -> Arguments.of(compiler, cells[0], cells[1], cells[2])));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void getTheirVerdicts(String compiler, String first, String second, String verdict) {
        assertThat(verdictOf(compile(compiler, twoThreads(DECLARATIONS, first, second, "")), "--races"))
                .isEqualTo(verdict);
    }

    @Test
    void petersonsLockAndATicketLockGuardTheirData() {
        String peterson = DATA + """
                .lcomm want, 8
                main: movl %edi, %ecx; xorl $1, %ecx
                    movl $1, want(,%rdi,4); movl %ecx, y; mfence
                1:  cmpl $0, want(,%rcx,4); je 2f; cmpl %ecx, y; je 1b
                2:  incl x; movl $0, want(,%rdi,4)
                """;
        String ticket = DATA
                + ".lcomm now, 4\nmain: movl $1, %eax; lock xaddl %eax, y; 1: cmpl %eax, now; jne 1b; incl x; incl now";

        assertThat(command("check", peterson, "--threads 2 --races", "").out())
                .contains("verified", "Taken as synchronisation: y, want, want+4.");
        assertThat(check(ticket, "--threads 3 --races")
                        .json()
                        .get("synchronisation")
                        .toString())
                .isEqualTo("[\"y\",\"now\"]");
        assertThat(verdictOf(ticket, "--threads 3 --races")).isEqualTo("verified");
        assertThat(verdictOf(peterson.replace("mfence", "nop"), "--threads 2 --races"))
                .isEqualTo("data-race");
    }

    @Test
    void aBlockThatTheLibraryOnceUsedCanStillRace() {
        Path program = compile("gcc", """
                void *set(void *p) { if (p) *(int *) p = 1; return 0; }
                int main(void) {
                    pthread_t t; pthread_create(&t, 0, set, 0); pthread_join(t, 0);
                    int *block = malloc(32); pthread_create(&t, 0, set, block); *block = 2; pthread_join(t, 0);
                }
                """);

        assertThat(verdictOf(program, "--races")).isEqualTo("data-race");
    }

    @Test
    void interruptsOffProtectsOnlyFromThreadsThatDoTheSame() {
        String source = DATA + "testl %edi, %edi; jz 1f; cli; 1: movl x, %eax; incl %eax; movl %eax, x; sti";

        assertThat(verdictOf(source, "--threads 2 --cores 1 --races")).isEqualTo("data-race");
    }

    @Test
    void aRoleThatAUserDeclaresCountsForNothing() {
        assertThat(verdictOf(DATA + ".role synchronisation\nincl x", "--threads 2 --races"))
                .isEqualTo("data-race");
        assertThat(run(".role friend\nnop").err()).contains("the roles are ordinary, synchronisation");
    }
}
