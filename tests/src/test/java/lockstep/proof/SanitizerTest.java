package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each textbook bug is found by check and by run --sanitize, and its mended twin by neither. */
class SanitizerTest extends Verdicts {
    private static final String DECLARATIONS = """
            #define L pthread_mutex_lock
            #define U pthread_mutex_unlock
            #define GO(f, a) pthread_t t; pthread_create(&t, 0, f, a)
            #define JOIN pthread_join(t, 0)
            #define NAP usleep(1000)
            #define APART __attribute__((noinline))
            pthread_mutex_t m, other; pthread_cond_t c; pthread_rwlock_t rw; pthread_spinlock_t spin;
            pthread_barrier_t b; sem_t s; int *volatile p; volatile int x; pthread_t handle;
            struct pair { char tag; int value; }; struct bits { unsigned low : 3, middle : 7, high : 5; };
            struct box { pthread_mutex_t lock; int n; };
            APART void keep(void *any) { __asm__ volatile("" :: "r"(any) : "memory"); }
            void *idle(void *a) { return 0; }
            void *peek(void *a) { NAP; x = *(int *) a; return 0; }
            void *unlock(void *a) { U(&m); return 0; }
            void *hold(void *a) { L(a); NAP; NAP; U(a); return 0; }
            void *await(void *a) { L(a); while (!x) pthread_cond_wait(&c, a); U(a); return 0; }
            void *down(void *a) { sem_wait(&s); return 0; }
            void *meet(void *a) { pthread_barrier_wait(&b); return 0; }
            void *twice(void *a) { L(&m); L(&m); return 0; }
            void *escape(void *a) { int local = 1; p = &local; keep(&local); return 0; }
            APART void finish(void) { volatile int pad[40]; pad[0] = pad[39] = 0; pthread_join(handle, 0); x = 1; }
            void *show(void *a) { printf("%ld", (long) a); return 0; }
            APART void lend(void) { int gone[8] = {1}; pthread_create(&handle, 0, peek, gone); keep(gone); }
            """;

    /** The body of main, the verdict, and words of the message. */
    static Stream<Arguments> programs() {
        return """
                p = malloc(4); free(p); x = *p | memory | malloc at c.c:32, which was freed by main at c.c:32
                p = malloc(4); free(p); GO(peek, p); JOIN | memory | which was freed
                p = calloc(1, 4); GO(peek, p); free(p); JOIN | memory | block from calloc
                p = calloc(1, 4); GO(peek, p); JOIN; free(p) | verified | -
                p = malloc(8); p[2] = 1 | memory | which has only 8 bytes
                p = malloc(8); p[-1] = 1 | memory | 4 bytes before the start
                p = malloc(3); strcpy((char *) p, "abc"); keep(p) | memory | which has only 3 bytes
                p = (int *) strdup("abc"); free(p); puts((char *) p) | memory | block from strdup
                p = malloc(4); free(p); free(p) | memory | already freed
                p = malloc(8); free(p + 1) | memory | not a pointer that malloc gave
                p = malloc(4); p = realloc(p, 20); p[4] = 1; p = realloc(p, 99); x = p[4] != 1 | verified | -
                p = malloc(20); p = realloc(p, 4); p[1] = 1 | memory | which has only 4 bytes
                GO(escape, 0); JOIN; x = *p | memory | a local of `escape`, after
                lend(); pthread_join(handle, 0) | memory | after `lend` has returned
                lend(); finish() | memory | after `lend` has returned
                int own = 1; GO(peek, &own); pthread_exit(0) | memory | `own`, a local of `main`, after its thread
                int own = 1; GO(peek, &own) | verified | -
                U(&m) | misuse | unlocks `m`, which is not locked
                L(&m); GO(unlock, 0); JOIN | misuse | which was locked by main
                pthread_rwlock_unlock(&rw) | misuse | unlocks `rw`
                pthread_spin_unlock(&spin) | misuse | unlocks `spin`
                if (!pthread_mutex_trylock(&m)) U(&m) | verified | -
                pthread_spin_trylock(&spin); pthread_spin_unlock(&spin) | verified | -
                for (int i = 0; i < 4; i++) (i < 2 ? pthread_rwlock_rdlock : pthread_rwlock_unlock)(&rw) | verified | -
                pthread_cond_wait(&c, &m) | misuse | waits on `c` without holding `m`
                GO(await, &other); await(&m) | misuse | waits on it with
                L(&m); pthread_mutex_destroy(&m) | misuse | destroys `m`, which is still locked
                GO(hold, &m); NAP; pthread_mutex_destroy(&m); JOIN | misuse | `m`
                GO(hold, &m); NAP; pthread_mutex_init(&m, 0); JOIN | misuse | initialises `m`
                GO(await, &m); NAP; pthread_cond_destroy(&c) | misuse | `c`
                GO(await, &m); NAP; pthread_mutex_destroy(&m) | misuse | `m`, which await(&m) is in the middle
                GO(down, 0); NAP; sem_destroy(&s) | misuse | `s`
                pthread_barrier_init(&b, 0, 2); GO(meet, 0); NAP; pthread_barrier_destroy(&b) | misuse | `b`
                sem_destroy(&s); sem_post(&s) | misuse | which was destroyed by main
                sem_destroy(&s); sem_init(&s, 0, 0); sem_post(&s) | verified | -
                struct box *box = calloc(1, sizeof *box); L(&box->lock); free(box) | misuse | which is still locked
                GO(idle, 0); JOIN; JOIN | misuse | joins idle, which was already joined
                GO(idle, 0); pthread_detach(t); JOIN | misuse | joins idle
                pthread_join(handle, 0) | misuse | pthread_create has not filled in
                GO(twice, 0); NAP | misuse | and so waits for itself
                int v; keep(&v); if (v > 3) puts("a") | uninitialised | decides a branch
                int v; keep(&v); if (v == 12345) puts("a") | uninitialised | decides a branch
                int v; keep(&v); printf("%d", v) | uninitialised | decides the output
                int v; keep(&v); x = (&x)[v & 1] | uninitialised | decides an address
                p = malloc(8); p[0] = 1; x = p[1]; if (x) puts("a") | uninitialised | the block from malloc
                p = malloc(4); GO(peek, p); JOIN; if (x) puts("a") | uninitialised | the block from malloc
                p = malloc(4); *p = 1; free(p); p = malloc(4); if (*p) puts("a") | uninitialised | the 2nd block
                long v; keep(&v); GO(show, (void *) v); JOIN | uninitialised | `v`, a local of `main`
                pthread_mutex_t own; L(&own) | uninitialised | was never written
                struct pair a, *h = malloc(8); a.tag = 1; keep(&a); *h = a; keep(h); printf("%d", h->tag) | verified | -
                struct bits *f = malloc(4); keep(f); f->middle = x; keep(f); if (f->middle > 1) puts("a") | verified | -
                struct bits *f = malloc(4); keep(f); f->middle = x; keep(f); if (f->high) puts("a") | uninitialised | -
                """.lines().map(line -> Arguments.of((Object[]) line.split(" \\| ")));
    }

    private Path program(String body) {
        Tools.require("gcc");
        return write("c.c", INCLUDES + DECLARATIONS + "int main(void) { " + body + "; return 0; }\n");
    }

    @ParameterizedTest
    @MethodSource("programs")
    void checkAndASanitizedRunSayTheSame(String body, String verdict, String words) {
        Path file = compile("gcc -g", DECLARATIONS + "int main(void) { " + body + "; return 0; }\n");

        assertThat(verdictOf(file, "")).isEqualTo(verdict);
        assertThat(verdictOf(file, "--exact")).isEqualTo(verdict);
        Outcome run = Lockstep.run(file, "--sanitize");
        if (verdict.equals("verified")) {
            assertThat(run.status()).as(run.err()).isZero();
        } else {
            assertThat(run.err())
                    .contains("violation (" + verdict + "): ", words.equals("-") ? "" : words)
                    .doesNotContain("0x");
            assertThat(run.status()).isEqualTo(verdict.equals("memory") ? 139 : 134);
        }
    }

    @ParameterizedTest
    @MethodSource("programs")
    void optimisedCodeGetsTheSameVerdicts(String body, String verdict) {
        for (String compiler : List.of("clang -O2 -g", "riscv64-linux-gnu-gcc -O2")) {
            assertThat(verdictOf(compile(compiler, DECLARATIONS + "int main(void) { " + body + "; return 0; }\n"), ""))
                    .as(compiler)
                    .isEqualTo(verdict);
        }
    }

    @Test
    void aStalePointerIsCaughtThoughMallocReusesItsBlock() {
        Path file = program("p = malloc(4); free(p); int *q = malloc(4); *p = 1; printf(\"%d\", p == q)");

        assertThat(Lockstep.run(file, "--sanitize").out()).isEqualTo("1");
        assertThat(verdictOf(file, "")).isEqualTo("memory");
        assertThat(Lockstep.command("check", file, "--ignore memory").out()).contains("output \"1\"");
    }

    @Test
    void aStaleHandleIsCaughtThoughAnotherThreadHasGotIt() {
        assertThat(verdictOf(program("GO(idle, 0); JOIN; pthread_create(&handle, 0, idle, 0); JOIN"), ""))
                .isEqualTo("misuse");
    }

    @ParameterizedTest
    @CsvSource({"mutex, lock", "rwlock, wrlock", "spin, lock"})
    void theLastUserMayFreeALockAsSoonAsItHasUnlockedIt(String kind, String take) {
        Path file = compile("gcc", """
                struct shared { TYPE lock; int users; };
                void *drop(void *a) {
                    struct shared *it = a;
                    pthread_KIND_TAKE(&it->lock); int last = !--it->users; pthread_KIND_unlock(&it->lock);
                    if (last) { pthread_KIND_destroy(&it->lock); free(it); }
                    return 0;
                }
                int main(void) {
                    pthread_t t; struct shared *it = calloc(1, sizeof *it); it->users = 2;
                    pthread_create(&t, 0, drop, it); drop(it); pthread_join(t, 0);
                }
                """.replace("TYPE", kind.equals("spin") ? "pthread_spinlock_t" : "pthread_KIND_t")
                .replace("KIND", kind)
                .replace("TAKE", take));

        assertThat(verdictOf(file, "")).isEqualTo("verified");
        assertThat(verdictOf(file, "--exact")).isEqualTo("verified");
    }

    @Test
    void lockingTwiceIsADeadlockIfTheProgramHangs() {
        Path file = program("GO(twice, 0); JOIN");

        assertThat(Lockstep.command("check", file, "").out())
                .startsWith("violation (deadlock): twice waits for m, which it took itself at c.c:");
        assertThat(Lockstep.run(file, "--sanitize").status()).isEqualTo(125);
    }

    @Test
    void whatIsIgnoredIsSaidAndTheRestIsStillChecked() {
        String handOver = "L(&m); GO(unlock, 0); JOIN";

        assertThat(Lockstep.command("check", program(handOver), "").out())
                .contains("use a semaphore", "--ignore misuse");
        assertThat(Lockstep.command("check", program(handOver), "--ignore misuse,memory")
                        .out())
                .startsWith("verified")
                .contains("ignoring memory, misuse");
        assertThat(verdictOf(program(handOver + "; assert(x)"), "--ignore misuse"))
                .isEqualTo("assertion");
        assertThat(Lockstep.run(program(handOver), "--sanitize --ignore misuse").status())
                .isZero();
        assertThat(Lockstep.command("check", program(handOver), "--ignore deadlock")
                        .err())
                .contains("the choices are memory, misuse, uninitialised");
    }

    @Test
    void aBranchThatComesToTheSameEitherWayDecidesNothing() {
        String swapped = DATA + """
                main:   cmpl $3, -8(%rsp); jne 1f
                        cmpl $KNOWN, x; jne 1f
                        movl $1, y
                1:      xorl %eax, %eax; ret
                """;

        assertThat(verdictOf(swapped.replace("KNOWN", "1"), "")).isEqualTo("verified");
        assertThat(verdictOf(swapped.replace("KNOWN", "0"), "")).isEqualTo("uninitialised");
    }

    @Test
    void aSanitizedRunTakesTheSameCycles() {
        Path file = Lockstep.ROOT.resolve("tests/src/test/proofs/programs/buffer.c");
        Tools.require("gcc");

        assertThat(Lockstep.run(file, "--sanitize --json -").out())
                .contains("exited")
                .isEqualTo(Lockstep.run(file, "--json -").out());
    }
}
