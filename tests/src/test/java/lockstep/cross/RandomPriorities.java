package lockstep.cross;

import java.util.List;
import java.util.Random;
import lockstep.check.scenario.Platform;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/** Writes programs whose threads differ in priority, and share a lock and a variable. */
final class RandomPriorities {
    private static final String ADD =
            "movl variables, %eax; leal 1(%rax,%rax,2), %eax; addl %ebx, %eax; movl %eax, variables";

    private RandomPriorities() {}

    static Specimen next(Random random) {
        int threads = 2 + random.nextInt(2);
        String lock = random.nextInt(3) == 0 ? "inherit" : "futex";
        List<String> pieces = List.of(
                ADD,
                "movl $1, %edi; call usleep",
                "call sched_yield",
                "movq $mutex, %rdi; call " + lock + "_acquire; " + ADD + "; movq $mutex, %rdi; call " + lock
                        + "_release");
        StringBuilder source = new StringBuilder(
                ".data\nvariables: .zero 32\nmutex: .zero 16\nroles: .quad role0, role1, role2\n.text\n");
        source.append("main: pushq %rbx; movq %rdi, %rbx; jmp *roles(,%rbx,8)\n");
        for (int role = 0; role < 3; role++) {
            source.append("role%d: xorl %%edi, %%edi; movl $%d, %%esi; call set_priority\n"
                    .formatted(role, (role + random.nextInt(5) / 4) % 3));
            source.append(pieces.get(role == 1 ? random.nextInt(pieces.size()) : Math.min(random.nextInt(8), 3)))
                    .append('\n');
            source.append("popq %rbx; xorl %eax, %eax; ret\n");
        }
        return new Specimen(
                source.toString(),
                random.nextBoolean() ? MemoryModel.TSO : MemoryModel.SC,
                threads,
                1 + random.nextInt(4) / 3,
                "",
                false,
                Settings.Progress.NO_DEADLOCK_OR_LIVELOCK,
                false,
                Platform.PRIORITIES);
    }
}
