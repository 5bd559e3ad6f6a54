package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Verdicts;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A counterexample is short, speaks the student's language, and names the bug only when it is that one. */
class CounterexampleTest extends Workspace {
    private static final int WIDTH = 120;
    private static final int SCREEN = 40;
    private static final String DECLARATIONS = """
            #define L pthread_mutex_lock
            #define U pthread_mutex_unlock
            #define SIGNAL pthread_cond_signal(&c)
            #define WAIT pthread_cond_wait(&c, &m)
            pthread_mutex_t m, other; pthread_cond_t c; sem_t s; volatile int x, y, seen;
            """;

    private static Path course(String name) {
        return Lockstep.ROOT.resolve("tests/src/test/proofs/programs").resolve(name);
    }

    /** The report up to the command that replays it, with its spacing evened out. */
    private static String story(Path file, String options) {
        Tools.require("gcc", "clang", "riscv64-linux-gnu-gcc");
        Outcome checked = Lockstep.command("check", file, options);
        String story = checked.out().replaceFirst("(?s)Replay it with:.*", "");

        assertThat(checked.status()).as(checked.out() + checked.err()).isEqualTo(1);
        assertThat(story.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(WIDTH));
        assertThat(story).doesNotContain("0x");
        return story.replaceAll(" +", " ").replace("\n ", " \n");
    }

    private static String words(String story) {
        return story.replace("\n", "");
    }

    private String storyOf(String first, String second, String after) {
        String source = Verdicts.twoThreads(DECLARATIONS, first, second, after).replace("; ", ";\n");
        return words(story(write("p.c", Verdicts.INCLUDES + source), "--no-spurious"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--cc clang", "--arch rv64"})
    void fivePhilosophersFitAScreen(String options) {
        String story = story(course("philosophers.c"), "-D BUG " + options);

        assertThat(story.lines()).hasSizeLessThan(SCREEN);
        assertThat(words(story))
                .contains(
                        "philosopher(2) 24 pthread_mutex_lock(&forks[first]); takes forks[2]",
                        "philosopher(4), at philosophers.c:25, holds forks[4]",
                        "and waits for forks[0], held by philosopher(0)",
                        "lock order");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--cc clang", "--arch rv64"})
    void aBufferWithIfFitsAScreen(String options) {
        String story = story(course("buffer.c"), "-D BUG " + options);

        assertThat(story.lines()).hasSizeLessThan(SCREEN);
        assertThat(words(story))
                .contains(
                        "releases mutex and waits on",
                        "which wakes",
                        "a wait that is not tried again",
                        "had got in first");
    }

    @Test
    void thePageTellsWhomASignalWakesAsTheTableDoes() {
        Path page = folder.resolve("page.html");
        story(course("buffer.c"), "-D BUG --report " + page);

        assertThat(read(page).replaceFirst("(?s)<details>.*", ""))
                .contains("signals goods, which wakes consumer", "assembly");
    }

    @Test
    void manyThreadsMakeItNoWider() {
        assertThat(words(story(course("philosophers.c"), "-D BUG -D SEATS=9 -D MEALS=1")))
                .contains("9 wait for each other");
        assertThat(story(Lockstep.example("semaphores/philosophers.s"), "")).contains("[philosopher(2)]");
    }

    @Test
    void theAssemblyIsOneOptionAway() {
        assertThat(story(course("philosophers.c"), "-D BUG --asm"))
                .contains("call pthread_mutex_lock")
                .doesNotContain("[first]");
    }

    @Test
    void aLongLoopIsOneRowWithItsTrueCount() {
        assertThat(storyOf("for (int i = 0; i < 54321; i++) x++", "", "assert(!x)"))
                .contains("x++; 54,321 times; the last reads x = 54320, writes x = 54321");
        assertThat(storyOf("for (int i = 0; i < 500; i++) { L(&m); x++; U(&m); }", "", "assert(!x)"))
                .contains("these 3 rows, 499 times more");
    }

    @Test
    void theHeapAndTheStackHaveNames() {
        Path file = write("p.c", Verdicts.INCLUDES + """
                struct account { int id, balance; };
                struct job { struct account *account; int amount; };
                void *pay(void *p) { struct job *job = p;
                    job->account->balance += job->amount; return 0; }
                int main(void) { pthread_t t; struct account *account = calloc(1, sizeof *account);
                    struct job jobs[2] = {{account, 1}, {account, 2}};
                    pthread_create(&t, 0, pay, &jobs[1]); pay(jobs); pthread_join(t, 0);
                    assert(account->balance == 3); }
                """);

        assertThat(words(story(file, "")))
                .contains("pay(&jobs[1])", "main's jobs[1].amount = 2", "balance in the block from calloc at p.c:13");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            x++ | x++ | assert(x == 2) | This is a lost update
            x = 1; SIGNAL | L(&m); if (!x) WAIT; U(&m) | 0 | This is a lost wake-up
            L(&m); L(&other); U(&other); U(&m) | L(&other); L(&m); U(&m); U(&other) | 0 | This is a bad lock order
            L(&m) | L(&m); U(&m) | 0 | first ended without giving back
            x = 1; if (y) seen = 1 | y = 1; if (x) seen = 1 | assert(seen) | a fence is missing
            """)
    void aKnownBugIsNamed(String first, String second, String after, String name) {
        assertThat(storyOf(first, second, after)).contains(name);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " | ", textBlock = """
            L(&m); x++; U(&m) | L(&m); x++; U(&m) | assert(x == 3)
            L(&m); x = 1; SIGNAL; U(&m) | L(&m); while (x < 2) WAIT; U(&m) | 0
            L(&m); x = 1; SIGNAL; U(&m) | L(&m); while (!x) y = !WAIT; U(&m) | assert(!y)
            sem_wait(&s) | sem_wait(&s) | 0
            L(&m); SIGNAL; U(&m) | sleep(1); L(&m); while (!x) WAIT; U(&m) | 0
            """)
    void anotherBugIsNotTakenForOne(String first, String second, String after) {
        assertThat(storyOf(first, second, after)).doesNotContain("This is a");
    }
}
