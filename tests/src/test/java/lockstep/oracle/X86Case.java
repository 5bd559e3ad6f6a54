package lockstep.oracle;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Some instructions, and the state that they start from.
 *
 * @param state the general registers, the flags, mxcsr, two vector registers and the scratch memory, as 64-bit words
 * @param undefinedFlags those that the manuals do not define afterwards
 */
record X86Case(String code, long[] state, int undefinedFlags) {
    /** All but %rsp, and %rbp, which points at the middle of the scratch memory. */
    static final List<String> REGISTERS =
            List.of("rax", "rbx", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15");

    static final int FLAGS = REGISTERS.size();
    static final int MXCSR = FLAGS + 1;
    static final int VECTORS = FLAGS + 2;
    static final int MEMORY = VECTORS + 4;
    static final int WORDS = MEMORY + 12;

    /** A program that runs each case on its state in place, and then writes all the states out. */
    static String program(List<X86Case> cases) {
        StringBuilder text = new StringBuilder(".data\n.balign 16\nstates:\n");
        for (X86Case each : cases) {
            text.append(LongStream.of(each.state())
                    .mapToObj(Long::toString)
                    .collect(Collectors.joining(",", ".quad ", "\n")));
        }
        text.append(".text\nload:\n pushq " + word(FLAGS) + "\n popfq\n ldmxcsr " + word(MXCSR) + "\n movdqu "
                + word(VECTORS) + ", %xmm0\n movdqu " + word(VECTORS + 2) + ", %xmm1\n");
        REGISTERS.forEach(name -> text.append(" movq " + word(REGISTERS.indexOf(name)) + ", %" + name + "\n"));
        text.append(" ret\nsave:\n pushfq\n popq " + word(FLAGS) + "\n stmxcsr " + word(MXCSR) + "\n movdqu %xmm0, "
                + word(VECTORS) + "\n movdqu %xmm1, " + word(VECTORS + 2) + "\n");
        REGISTERS.forEach(name -> text.append(" movq %" + name + ", " + word(REGISTERS.indexOf(name)) + "\n"));
        text.append(" addq $" + 8 * WORDS + ", %rbp\n cld\n ret\n.globl main\nmain:\n leaq states+" + 8 * (MEMORY + 6)
                + "(%rip), %rbp\n");
        cases.forEach(each -> text.append(" call load\n " + each.code() + "\n call save\n"));
        return text + " movl $1, %eax\n movl $1, %edi\n leaq states(%rip), %rsi\n movl $" + 8 * WORDS * cases.size()
                + ", %edx\n syscall\n movl $60, %eax\n xorl %edi, %edi\n syscall\n";
    }

    X86Case doing(String other) {
        return new X86Case(other, state, undefinedFlags);
    }

    /** The state after this case, without what is undefined. */
    long[] result(byte[] output, int index) {
        long[] words = new long[WORDS];
        ByteBuffer.wrap(output, 8 * WORDS * index, 8 * WORDS)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer()
                .get(words);
        words[FLAGS] &= ~undefinedFlags;
        return words;
    }

    private static String word(int index) {
        return 8 * (index - MEMORY - 6) + "(%rbp)";
    }
}
