package lockstep.cross;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import lockstep.check.space.Settings;
import lockstep.memory.MemoryModel;

/** Writes a lock, which is often nearly right, with some of what students put round one. */
final class RandomLocks {
    private static final List<String> ACQUIRES = List.of(
            "1: movl $1, %eax; xchgl %eax, (%rdi); testl %eax, %eax; jnz 1b",
            "1: xchgl %eax, (%rdi); testl %eax, %eax; jnz 1b",
            "1: cmpl $0, (%rdi); jne 1b; movl $1, (%rdi)",
            "movl $1, %ecx; 1: xorl %eax, %eax; lock cmpxchgl %ecx, (%rdi); jne 1b",
            "1: lock btsl $0, (%rdi); jnc 2f; pushq %rdi; call sched_yield; popq %rdi; jmp 1b; 2:",
            "cli; 1: cmpl $0, (%rdi); je 2f; pushq %rdi; call sched_yield; popq %rdi; jmp 1b; 2: movl $1, (%rdi); sti",
            "1: lock btsl $0, (%rdi); jnc 2f; pushq %rdi; movl $1, %esi; call futex_wait; popq %rdi; jmp 1b; 2:");
    private static final List<String> RELEASES = List.of(
            "movl $0, (%rdi)",
            "movl $0, (%rdi)",
            "lock decl (%rdi)",
            "xchgl %ecx, (%rdi)",
            "movl -16(%rsp), %eax; movl %eax, (%rdi)",
            "movl $0, (%rdi); movl $1, %esi; call futex_wake");
    private static final List<String> EXTRAS = List.of(
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "pushq %rbx; incl %ebx; popq %rbx",
            "movl $0, -16(%rsp)",
            "cli",
            "sti",
            "mfence",
            "incl 64(%rdi)",
            "leaq -8(%rsp), %rax; movq %rax, 8(%rdi)",
            "movl $1, 8(%rsp)");

    private RandomLocks() {}

    static Specimen next(Random random) {
        Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size())) + "\n";
        String source = "my_acquire:\n" + any.apply(EXTRAS) + any.apply(ACQUIRES) + "ret\nmy_release:\n"
                + any.apply(EXTRAS) + any.apply(RELEASES) + "ret\n";
        return new Specimen(
                random.nextInt(4) == 0 ? for32Bits(source) : source,
                random.nextBoolean() ? MemoryModel.SC : MemoryModel.TSO,
                2,
                random.nextInt(3),
                "my",
                false,
                Settings.Progress.NO_DEADLOCK_OR_LIVELOCK,
                false);
    }

    /** The lock's address is in %edx, which a call does not keep. */
    private static String for32Bits(String source) {
        return I386Idioms.narrow(source.replaceAll("(my_\\w+:)", "$1 movl 4(%esp), %edx")
                .replaceAll(
                        "(pushq %rdi; )?(movl \\$1, %esi; )?call (\\w+)(; popq %rdi)?",
                        "pushl \\$1; pushl %edx; call $3; popl %edx; popl %ecx")
                .replace("%rdi", "%edx"));
    }
}
