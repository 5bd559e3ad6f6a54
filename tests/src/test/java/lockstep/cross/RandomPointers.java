package lockstep.cross;

import java.util.List;
import java.util.Random;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/**
 * Writes a program in which main lends an object to a thread, and then takes it back, with or without waiting for long
 * enough. The object is a block or a frame, with a mutex, a semaphore and two words; %rbx points at it.
 */
final class RandomPointers {
    private static final String MUTEX = "0(%rbx)";
    private static final String SEMAPHORE = "16(%rbx)";
    private static final int OBJECT_BYTES = 40;

    private final Random random;
    private final boolean isBlock;

    private RandomPointers(Random random) {
        this.random = random;
        this.isBlock = random.nextBoolean();
    }

    static Specimen next(Random random) {
        return new RandomPointers(random).specimen();
    }

    private Specimen specimen() {
        List<String> start = handOver("ready");
        List<String> end = handOver("done");
        String setUp = "movq $0, 0(%rbx); movq $0, 16(%rbx); movl $0, 32(%rbx)"
                + oneOf("", "; movl $0, 36(%rbx)", "; movl $0, 36(%rbx)");
        boolean setsUpLate = random.nextInt(4) == 0;
        String lender = String.join(
                "\n",
                isBlock ? "movl $" + OBJECT_BYTES + ", %edi; call malloc; movq %rax, %rbx" : "movq %rsp, %rbx",
                setsUpLate ? "movq $0, 0(%rbx); movq $0, 16(%rbx)" : setUp,
                "movl $child, %edi; xorl %esi, %esi; movl $borrower, %edx; movq %rbx, %rcx; call pthread_create",
                setsUpLate ? inEitherOrder("movq $0, 32(%rbx)", start.get(0)) : "",
                oneOf("", use()),
                oneOf(end.get(1), end.get(1), end.get(1), "movq child, %rdi; xorl %esi, %esi; call pthread_join", ""),
                oneOf(
                        "",
                        "",
                        call("pthread_mutex_destroy", MUTEX),
                        call("sem_destroy", SEMAPHORE),
                        call("pthread_mutex_init", MUTEX)),
                isBlock ? "movq %rbx, %rdi; call free" : "");
        String borrower = String.join("\n", setsUpLate ? start.get(1) : "", oneOf("", use()), lastUse(end.get(0)));
        String source = """
                .data
                variables: .zero 32
                child: .quad 0
                ready: .zero 32
                done: .zero 32
                .text
                main: pushq %%rbx; call lender
                %s
                popq %%rbx; xorl %%eax, %%eax; ret
                filler: subq $56, %%rsp; movq $1, 32(%%rsp); addq $56, %%rsp; ret
                lender: subq $56, %%rsp
                %s
                addq $56, %%rsp; ret
                borrower: pushq %%rbx; movq %%rdi, %%rbx
                %s
                popq %%rbx; xorl %%eax, %%eax; ret
                """.formatted(
                        oneOf("call filler", "movl $40, %edi; call malloc; movq $0, 32(%rax)", "call sched_yield"),
                        lender,
                        borrower);
        return new Specimen(
                source,
                random.nextBoolean() ? MemoryModel.SC : MemoryModel.TSO,
                0,
                0,
                "",
                false,
                Settings.Progress.NO_DEADLOCK_OR_LIVELOCK,
                false);
    }

    /** What one thread does to let another go on, and what that does to wait for it. */
    private List<String> handOver(String flag) {
        String spin = "1: cmpl $0, " + flag + "; je 1b";
        return switch (random.nextInt(5)) {
            case 0 -> List.of("lock incl " + flag, spin);
            case 1 -> List.of(call("sem_post", flag), call("sem_wait", flag));
            case 2 ->
                List.of(
                        call("sem_post", flag.equals("done") ? SEMAPHORE : flag),
                        call("sem_wait", flag.equals("done") ? SEMAPHORE : flag));
            default -> List.of("movl $1, " + flag, spin);
        };
    }

    /** It says that it is done with the object: after it is, or just before, or while it still has it locked. */
    private String lastUse(String signal) {
        return oneOf(inEitherOrder(use(), signal), inEitherOrder(access(), signal), locked(access() + "; " + signal));
    }

    private String inEitherOrder(String right, String after) {
        return random.nextInt(3) == 0 ? after + "; " + right : right + "; " + after;
    }

    private String use() {
        return oneOf(access(), locked(access()), call("sem_post", SEMAPHORE));
    }

    private String access() {
        String word = oneOf("32(%rbx)", "32(%rbx)", "36(%rbx)");
        return oneOf(
                "movl $1, " + word,
                "lock incl " + word,
                "movl " + word + ", %eax; movl %eax, variables+4",
                "cmpl $0, variables+4; je 2f; movl $1, variables; 2:",
                "cmpl $0, " + word + "; je 2f; movl $2, variables; 2:");
    }

    private static String locked(String code) {
        return call("pthread_mutex_lock", MUTEX) + "; " + code + "; " + call("pthread_mutex_unlock", MUTEX);
    }

    private static String call(String routine, String object) {
        return "leaq " + object + ", %rdi; call " + routine;
    }

    private String oneOf(String... pieces) {
        return pieces[random.nextInt(pieces.length)];
    }
}
