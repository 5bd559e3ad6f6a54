package lockstep.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lockstep.testing.Lockstep;
import lockstep.testing.Verdicts;
import org.junit.jupiter.api.Test;

/** What a search assumes of stacks hides nothing that a run would find there. */
class StacksTest extends Verdicts {
    @Test
    void aNewThreadFindsWhatAnEndedOneLeft() {
        Path program = compile("gcc", """
                void *count(void *p) { int visits; visits++; assert(visits == 1); return 0; }
                int main(void) {
                    for (int i = 0; i < 2; i++) { pthread_t t; pthread_create(&t, 0, count, 0); pthread_join(t, 0); }
                }
                """);

        assertThat(Lockstep.run(program, "").status()).isEqualTo(134);
        assertThat(verdictOf(program, "")).isEqualTo("uninitialised");
        assertThat(verdictOf(program, "--ignore uninitialised")).isEqualTo("assertion");
    }

    @Test
    void aLongWalkOverTheStackDrainsNoBuffer() {
        String delay = "for (int i = 0; i < 2500; i++) {}";
        Path program = compile(
                "gcc",
                twoThreads(
                        "volatile int a, b, seen;",
                        "a = 1; " + delay + " if (b) seen = 1",
                        "b = 1; " + delay + " if (a) seen = 1",
                        "assert(seen)"));

        assertThat(verdictOf(program, "")).isEqualTo("assertion");
    }

    @Test
    void aStoreAcrossASharedWordAndAPrivateOneKeepsItsOrder() {
        String source = DATA + """
                peek:   movl (%rdi), %eax; ret
                main:   subq $40, %rsp
                        movq $0, 16(%rsp); movq $0, 24(%rsp)
                        movq %rsp, %rdi; xorl %esi, %esi; movl $peek, %edx; leaq 16(%rsp), %rcx
                        call pthread_create
                        movq $-1, 20(%rsp)
                        movl $5, 24(%rsp)
                        mfence
                        assert_eq $5, 24(%rsp)
                """;

        assertThat(verdictOf(source, "")).isEqualTo("verified");
    }

    @Test
    void threadsThatKeepChangingAWordOfAStackAreInALivelock() {
        Path program = compile("gcc", """
                void *flip(void *p) { for (;;) *(volatile int *) p ^= 1; }
                int main(void) { int word = 0; pthread_t t; pthread_create(&t, 0, flip, &word); pthread_join(t, 0); }
                """);

        assertThat(verdictOf(program, "--model sc")).isEqualTo("livelock");
    }
}
