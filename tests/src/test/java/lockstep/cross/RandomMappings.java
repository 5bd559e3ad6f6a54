package lockstep.cross;

import java.util.Random;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/**
 * Writes a program in which a thread uses two mapped pages, while main cuts, protects or replaces one of them, with or
 * without waiting. %rbx points at the pages. A handler of atexit may have the last word.
 */
final class RandomMappings {
    private static final int PAGE = 4096;

    private final Random random;

    private RandomMappings(Random random) {
        this.random = random;
    }

    static Specimen next(Random random) {
        return new RandomMappings(random).specimen();
    }

    private Specimen specimen() {
        String source = """
                .data
                variables: .zero 32
                child: .quad 0
                done: .quad 0
                .text
                main: pushq %%rbx
                xorl %%edi, %%edi; movl $8192, %%esi; %s; movq %%rax, %%rbx
                %s
                movl $child, %%edi; xorl %%esi, %%esi; movl $user, %%edx; movq %%rbx, %%rcx; call pthread_create
                %s
                %s
                %s
                %s
                popq %%rbx; xorl %%eax, %%eax; ret
                handler: movl done, %%eax; movl %%eax, variables+16; ret
                user: pushq %%rbx; movq %%rdi, %%rbx
                %s
                popq %%rbx; xorl %%eax, %%eax; ret
                """.formatted(
                        map(3, 0x22),
                        oneOf("", access(8), "movl $handler, %edi; call atexit"),
                        oneOf("", "1: cmpl $0, done; je 1b", "1: cmpl $0, done; je 1b"),
                        change(),
                        oneOf("", "", access(8), change()),
                        oneOf("", "movq child, %rdi; xorl %esi, %esi; call pthread_join"),
                        String.join(
                                "\n",
                                access(0),
                                oneOf("", access(4)),
                                oneOf("movl $1, done", "lock incl done"),
                                oneOf("", access(12))));
        return new Specimen(source, MemoryModel.TSO, 0, 0, "", false, Settings.Progress.NO_DEADLOCK_OR_LIVELOCK, false);
    }

    private String change() {
        return "leaq " + page() + ", %rdi; movl $" + PAGE + ", %esi; "
                + oneOf(
                        "call munmap",
                        "movl $" + oneOf("0", "1", "3") + ", %edx; call mprotect",
                        map(3, 0x32),
                        map(1, 0x32));
    }

    private static String map(int protection, int flags) {
        return "movl $" + protection + ", %edx; movl $" + flags + ", %ecx; movl $-1, %r8d; xorl %r9d, %r9d; call mmap";
    }

    /** What it reads goes to a variable at an offset. */
    private String access(int offset) {
        String word = page();
        return oneOf(
                "movl $5, " + word,
                "lock incl " + word,
                "movl " + word + ", %eax; incl %eax; movl %eax, variables+" + offset);
    }

    private String page() {
        return random.nextInt(2) * PAGE + "(%rbx)";
    }

    private String oneOf(String... pieces) {
        return pieces[random.nextInt(pieces.length)];
    }
}
