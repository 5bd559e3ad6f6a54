package lockstep.cross;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/** Writes a primitive that is built from the library's, and then often drops a line or swaps two. */
final class RandomPrimitives {
    /** The object is in %rbx: a count, a mutex at 8, and conditions or semaphores at 64 and 128. */
    private static final String MACROS = """
            .macro on place, routine; leaq \\place(%rbx), %rdi; leaq 8(%rbx), %rsi; call \\routine; .endm
            .macro take; on 8, pthread_mutex_lock; .endm
            .macro give; on 8, pthread_mutex_unlock; .endm
            """;

    private static final List<Design> DESIGNS = List.of(
            new Design("semaphore=my", """
                    my_init: movl %esi, (%rbx)
                    my_wait: take | 1: cmpl $0, (%rbx); jg 2f; on 64, pthread_cond_wait; jmp 1b; 2: \
                    | decl (%rbx) | give
                    my_post: take | incl (%rbx) | on 64, pthread_cond_signal | give
                    """),
            new Design("barrier=my", """
                    my_wait: take | xorl $1, (%rbx); jnz 1f; on 64, sem_post; on 64, sem_post; 1: | give \
                    | on 64, sem_wait \
                    | take | xorl $1, (%rbx); jnz 1f; on 128, sem_post; on 128, sem_post; 1: | give \
                    | on 128, sem_wait
                    """),
            new Design("condition=my", """
                    my_wait: incl (%rbx) | movq %rbp, %rdi; call pthread_mutex_unlock | on 64, sem_wait \
                    | on 128, sem_post | movq %rbp, %rdi; call pthread_mutex_lock
                    my_signal: cmpl $0, (%rbx); je 9f | decl (%rbx) | on 64, sem_post | on 128, sem_wait
                    """),
            new Design("rwlock=my", """
                    my_init: on 64, sem_post
                    my_read_acquire: take | incl (%rbx) | cmpl $1, (%rbx); jne 1f; on 64, sem_wait; 1: | give
                    my_read_release: take | decl (%rbx); jnz 1f; on 64, sem_post; 1: | give
                    my_write_acquire: on 64, sem_wait
                    my_write_release: on 64, sem_post
                    """),
            new Design("my", """
                    my_acquire: take | 1: cmpl $0, (%rbx); je 2f; on 64, pthread_cond_wait; jmp 1b; 2: \
                    | movl $1, (%rbx) | give
                    my_release: take | movl $0, (%rbx) | on 64, pthread_cond_signal | give
                    """));

    /** Each line is a routine, whose steps lie between bars. */
    private record Design(String subject, String routines) {}

    private RandomPrimitives() {}

    static Specimen next(Random random) {
        Design design = DESIGNS.get(random.nextInt(DESIGNS.size()));
        StringBuilder source = new StringBuilder(MACROS);
        design.routines().lines().forEach(line -> {
            String[] parts = line.split(": ", 2);
            List<String> steps = new ArrayList<>(List.of(parts[1].split(" \\| ")));
            int place = random.nextInt(steps.size());
            switch (random.nextInt(6)) {
                case 0 -> steps.remove(place);
                case 1 -> Collections.swap(steps, place, Math.max(0, place - 1));
                default -> {}
            }
            source.append(parts[0] + ": pushq %rbx; pushq %rbp; pushq %rbp; movq %rdi, %rbx; movq %rsi, %rbp\n"
                    + String.join("\n", steps) + "\n9: popq %rbp; popq %rbp; popq %rbx; ret\n");
        });
        return new Specimen(
                source.toString(),
                random.nextBoolean() ? MemoryModel.SC : MemoryModel.TSO,
                2,
                0,
                design.subject(),
                false,
                Settings.Progress.NO_DEADLOCK_OR_LIVELOCK,
                false);
    }
}
