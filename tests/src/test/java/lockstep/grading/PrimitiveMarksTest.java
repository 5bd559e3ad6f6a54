package lockstep.grading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** An assignment takes the other primitives as it takes a lock. */
class PrimitiveMarksTest extends Classroom {
    private static final String TEST = "[[test]]\nname = 'Proved'\npoints = 4\nmode = 'check'\nthreads = 2\n";
    private static final String SEMAPHORE = """
            my_init: movl %esi, (%rdi); ret
            my_post: lock incl (%rdi); ret
            my_wait: movl (%rdi), %eax; testl %eax, %eax; jz my_wait
                leal -1(%rax), %ecx; lock cmpxchgl %ecx, (%rdi); jne my_wait; ret
            """;

    /** It waits by returning early. */
    private static final String CONDITION = """
            my_wait: pushq %rsi; movq %rsi, %rdi; call pthread_mutex_unlock; popq %rdi; jmp pthread_mutex_lock
            my_signal: ret
            """;

    @Test
    void aSemaphoreIsHeldToItsContract() throws IOException {
        String assignment = TEST + "semaphore = 'my'\n";

        assertThat(markOne(assignment, SEMAPHORE).get("score").asInt()).isEqualTo(4);
        assertThat(markOne(assignment, SEMAPHORE.replace("lock cmpxchgl", "cmpxchgl"))
                        .toString())
                .contains("\"score\":0", "no unit left");
        assertThat(markOne(assignment, SEMAPHORE.replace("my_init", "set_up")).toString())
                .contains("must define 'my_init'");
    }

    @Test
    void aConditionVariableMayUseItsMutexButNotTheLibrarysOwn() throws IOException {
        String assignment = TEST + "condition = 'my'\n";

        assertThat(markOne(assignment, CONDITION).get("score").asInt()).isEqualTo(4);
        assertThat(markOne(assignment, "my_wait: jmp pthread_cond_wait\nmy_signal: jmp pthread_cond_signal")
                        .toString())
                .contains("does not allow the library's 'pthread_cond_wait'");
    }

    @Test
    void theLibrarysPrimitiveIsNoAnswer() throws IOException {
        assertThat(markOne(TEST + "barrier = 'pthread_barrier'\n", "nothing: ret")
                        .toString())
                .contains("must define 'pthread_barrier_wait'");
    }
}
