package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Types of mutex, timed waits, cancellation, once and keys under {@code check}, with contracts and without. */
class ThreadLibraryTest extends Verdicts {
    private static final String DECLARATIONS = """
            #include <errno.h>
            #include <fcntl.h>
            #include <threads.h>
            #define L pthread_mutex_lock
            #define U pthread_mutex_unlock
            #define WAIT pthread_cond_wait(&c, &m)
            #define TIMED pthread_cond_timedwait(&c, &m, &soon)
            #define SIGNAL pthread_cond_signal(&c)
            #define TRY(mutex) pthread_mutex_timedlock(mutex, &soon)
            #define DOWN sem_timedwait(&s, &soon)
            #define CANCEL pthread_cancel(t)
            #define GUARD(code) pthread_cleanup_push(unlock, &m); code; pthread_cleanup_pop(1)
            #define CANCELLED (result == PTHREAD_CANCELED)
            pthread_mutex_t m, r = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP, e = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP;
            pthread_cond_t c; pthread_rwlock_t rw; pthread_once_t once; pthread_key_t key; pthread_t t, u; sem_t s;
            const struct timespec soon = {1, 0}; volatile int x, y, a, b; void *result;
            void unlock(void *mutex) { U(mutex); }
            void count(void) { x++; }
            void stall(void) { if (!y++) pthread_testcancel(); x++; }
            void destroy(void *value) { x++; }
            void *take(void *unused) { L(&m); U(&m); return 0; }
            void *set(void *unused) { L(&m); x = 1; U(&m); return 0; }
            void *await(void *unused) { L(&m); while (!x) WAIT; U(&m); return 0; }
            """;

    private static final String TYPES = """
            L(&r); L(&r); U(&r); x++; U(&r) | L(&r); x++; U(&r) | assert(x == 2) | verified
            L(&r); L(&r); U(&r) | L(&r); U(&r) | ; | deadlock
            L(&r); L(&r); U(&r); U(&r); x++ | L(&r); x++; U(&r) | assert(x == 2) | assertion
            L(&e); assert(L(&e) == EDEADLK); x++; U(&e) | assert(U(&e) == EPERM); L(&e); x++; U(&e) | assert(x == 2)
              | verified
            L(&r); L(&r); U(&r); pthread_mutex_destroy(&r) | ; | ; | misuse
            L(&r); L(&r); while (!x) pthread_cond_wait(&c, &r); U(&r); U(&r) | L(&r); x = 1; SIGNAL; U(&r) | ;
              | deadlock
            pthread_rwlock_rdlock(&rw); pthread_rwlock_wrlock(&rw) | ; | ; | deadlock
            """;

    private static final String TIMEOUTS = """
            L(&m); U(&m) | assert(!TRY(&m)); U(&m) | ; | assertion
            L(&m); x++; U(&m) | if (!TRY(&m)) { x++; U(&m); } else y = 1 | assert(x + y == 2) | verified
            L(&m); x = 1; U(&m) | if (x) { assert(!TRY(&m)); U(&m); } | ; | assertion
            ; | assert(DOWN == -1 && errno == ETIMEDOUT) | ; | verified
            sem_post(&s) | assert(DOWN) | ; | assertion
            x = 1; sem_post(&s) | while (!x) {} assert(!DOWN) | ; | assertion
            pthread_rwlock_rdlock(&rw); pthread_rwlock_unlock(&rw) | assert(!pthread_rwlock_timedwrlock(&rw, &soon));
              pthread_rwlock_unlock(&rw) | ; | assertion
            ; | L(&m); while (!x && !TIMED) {} U(&m) | ; | verified
            L(&m); x = 1; SIGNAL; U(&m) | L(&m); if (!x && TIMED) assert(!x); U(&m) | ; | assertion
            ; | L(&m); while (!x) TIMED | ; | livelock
            L(&m); x = 1; SIGNAL; U(&m) | L(&m); while (!x) TIMED; U(&m) | ; | verified
            while (!x) {} | L(&m); while (!y) TIMED; x = 1 | ; | livelock
            L(&m); while (!x) TIMED; U(&m) | L(&m); while (!y) TIMED; x = 1; U(&m) | ; | livelock
            L(&m); while (!x) TIMED; U(&m) | pthread_create(&u, 0, set, 0); while (!b) { L(&m); b = x; U(&m); } | ;
              | livelock
            x = 1 | while (!x) {} assert(!pthread_timedjoin_np(t, 0, &soon)); exit(0) | ; | assertion
            if (!TRY(&m)) U(&m) | L(&m); pthread_create(&u, 0, take, 0); U(&m) | pthread_join(u, 0) | verified
            """;

    private static final String CANCELLATIONS = """
            for (;;) sem_wait(&s) | sem_post(&s); CANCEL | assert(CANCELLED) | verified
            for (;;) sleep(1) | CANCEL | assert(CANCELLED) | verified
            L(&m); for (;;) WAIT | CANCEL | L(&m) | deadlock
            L(&m); GUARD(for (;;) WAIT) | CANCEL | L(&m) | verified
            L(&m); U(&m) | CANCEL | assert(!CANCELLED) | verified
            x = 1; puts(""); y = 1 | CANCEL | assert(y) | assertion
            while (!x) {} printf("a"); y = 1 | CANCEL; x = 1 | assert(!y) | assertion
            while (!x) {} write(1, "a", 1); y = 1 | CANCEL; x = 1 | assert(!y) | verified
            for (;;) fflush(stdout) | CANCEL | assert(CANCELLED) | verified
            pthread_create(&u, 0, take, 0); while (!x) {} pthread_join(u, 0) | CANCEL; x = 1 | assert(CANCELLED)
              | assertion
            sem_wait(&s); x = 1 | CANCEL; sem_post(&s) | assert(!x) | assertion
            L(&m); GUARD(while (!x) WAIT) | L(&m); x = 1; SIGNAL; U(&m); CANCEL | assert(!CANCELLED) | assertion
            L(&m); y = 1; GUARD(if (!x) WAIT; a = x) | while (!y) {} L(&m); x = 1; SIGNAL; CANCEL; U(&m) | assert(!a)
              | assertion
            L(&m); GUARD(while (!x) WAIT; SIGNAL) | pthread_create(&u, 0, await, 0); L(&m); x = 1; SIGNAL; CANCEL; U(&m)
              | pthread_join(u, 0) | verified
            pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, 0); sem_wait(&s) | CANCEL | ; | deadlock
            x = 1; pthread_testcancel(); a = y | y = 1; __sync_synchronize(); b = x; if (b) CANCEL | assert(a + b)
              | assertion
            ; | ; | CANCEL | misuse
            pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, 0); x = 1; x = 0 | CANCEL | assert(!x) | inconclusive
            """;

    private static final String OTHERS = """
            pthread_once(&once, count); assert(x == 1) | pthread_once(&once, count); assert(x == 1) | ; | verified
            pthread_once(&once, count); y++ | pthread_once(&once, count); y++ | assert(y == 2) | assertion
            pthread_once(&once, stall) | CANCEL; pthread_once(&once, stall) | assert(x == 1) | verified
            pthread_once(&once, count); a = 1; pthread_once(&once, count); y += b
              | pthread_once(&once, count); b = 1; pthread_once(&once, count); int seen = a | assert(y + seen)
              | assertion
            pthread_key_create(&key, destroy); pthread_setspecific(key, &c) | x++ | assert(x == 2) | assertion
            pthread_key_t own; pthread_key_create(&own, 0); a = own | pthread_key_create(&key, 0) | assert(a != key)
              | verified
            sem_t *n = sem_open("n", O_CREAT, 0, 1); sem_wait(n); x++; sem_post(n); sem_close(n)
              | sem_t *n = sem_open("n", O_CREAT, 0, 1); sem_wait(n); x++; sem_post(n) | assert(x == 2) | verified
            ; | sem_t *n = sem_open("n", O_CREAT, 0, 1); sem_close(n); sem_unlink("n"); sem_post(n) | ; | memory
            mtx_lock(&m); x = 1; cnd_signal(&c); mtx_unlock(&m) | mtx_lock(&m); if (!x) cnd_wait(&c, &m); assert(x) | ;
              | assertion
            """;

    /** Each case has what a thread does, what main does meanwhile, what it does after the join, and the verdict. */
    static Stream<Arguments> programs() {
        return Stream.of(String.join("\n", TYPES, TIMEOUTS, CANCELLATIONS, OTHERS)
                        .replace("\n ", " ")
                        .split("\n+"))
                .map(line -> Arguments.of((Object[]) line.split(" +\\| +")));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void getTheSameVerdictsAsWithTheLibraryExplored(String thread, String meanwhile, String after, String verdict) {
        Path file = program(thread, meanwhile, after);

        assertThat(verdictOf(file, "")).isEqualTo(verdict);
        assertThat(verdictOf(file, "--exact")).isEqualTo(verdict);
    }

    @Test
    void aCounterexampleTellsOfTimeoutsAndCancellations() {
        Path file = program(
                "U(&e); pthread_once(&once, count); L(&m); if (TIMED) for (;;) WAIT; U(&m)",
                "sem_timedwait(&s, &soon); pthread_once(&once, count); L(&m); U(&m); CANCEL",
                "assert(!CANCELLED)");

        assertThat(Lockstep.command("check", file, "").out())
                .contains("fails to release e, which it does not hold", "enters the routine of once")
                .contains("times out", "fails to take a unit of s", "cancels thread", "acts on its cancellation")
                .doesNotContain("__lockstep");
    }

    @Test
    void onlyTheUsersOwnAccessesRace() {
        String careful = "pthread_once(&once, count); a = x; if (!TRY(&r)) { L(&r); y++; U(&r); U(&r); } DOWN";

        assertThat(verdictOf(program(careful, careful.replace("a =", "b =") + "; CANCEL", ";"), "--races"))
                .isEqualTo("verified");
        assertThat(verdictOf(program(careful, "TRY(&r); b = y", ";"), "--races --ignore misuse"))
                .isEqualTo("data-race");
    }

    @ParameterizedTest
    @CsvSource({
        "65536, 60000, verified",
        "65536, 80000, fault",
        "16777216, 12000000, verified",
        "16777216, 17000000, fault"
    })
    void aStackHasTheSizeThatWasAskedFor(long size, long used, String verdict) {
        Path file = compile("gcc -O0", """
                void *use(void *bytes) { volatile char room[(long) bytes]; room[0] = 1; return 0; }
                int main(void) {
                    pthread_attr_t sized; pthread_t t; pthread_attr_init(&sized); pthread_attr_setstacksize(&sized, %d);
                    pthread_create(&t, 0, use, (void *) 100000); pthread_join(t, 0);
                    pthread_create(&t, &sized, use, (void *) %d); pthread_join(t, 0);
                    pthread_create(&t, 0, use, (void *) 100000); pthread_join(t, 0);
                }
                """.formatted(size, used));

        assertThat(verdictOf(file, "")).isEqualTo(verdict);
        assertThat(Lockstep.run(file, "").err().contains("stack overflow")).isEqualTo(verdict.equals("fault"));
    }

    @Test
    void thirtyTwoBitCodeMayUseAMutexThatStraddlesTwoLines() {
        String source = """
                .code32
                main:   pushl $type; call pthread_mutexattr_init; movl $1, (%esp); pushl $type
                        call pthread_mutexattr_settype; pushl $mutex; call pthread_mutex_init
                        pushl $0; pushl $work; pushl $0; pushl $thread; call pthread_create
                        call add; pushl thread; call pthread_cancel; pushl $0; pushl thread; call pthread_join
                        assert_eq $2, count; addl $40, %esp; xorl %eax, %eax; ret
                work:   call add
                1:      pushl $1; call sleep; addl $4, %esp; jmp 1b
                add:    pushl $mutex; call pthread_mutex_lock; call pthread_mutex_lock; call pthread_mutex_unlock
                        incl count; call pthread_mutex_unlock; addl $4, %esp; ret
                .data; .balign 64; .zero 60
                mutex:  .zero 24
                type:   .long 0
                thread: .long 0
                count:  .long 0
                """;

        assertThat(verdictOf(source, "")).isEqualTo("verified");
        assertThat(verdictOf(source, "--exact")).isEqualTo("verified");
        assertThat(Lockstep.run(write("p.s", source), "").status()).isZero();
    }

    private Path program(String thread, String meanwhile, String after) {
        return compile(
                "gcc -O0 -g -D_GNU_SOURCE",
                DECLARATIONS + "void *thread(void *p) {\n" + thread.replace("; ", ";\n") + "; return 0; }\n"
                        + "int main(void) { pthread_create(&t, 0, thread, 0);\n" + meanwhile.replace("; ", ";\n")
                        + "; pthread_join(t, &result);\n" + after + "; }\n");
    }
}
