package lockstep.confine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lockstep.assembler.Assembler;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.check.property.Violation;
import lockstep.kernel.Service;
import lockstep.link.Layout;
import lockstep.link.Library;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;

/**
 * Stands between the teacher's code and each routine of a student's that it calls. A shim marks the registers that a
 * routine must keep, calls it, and looks at them afterwards. It is linked as part of the library, and is not written
 * code, so no report shows it.
 */
public final class Shims implements Library {
    /** What a student's call of {@code exit} goes to. */
    static final String EXIT = "__lockstep_no_exit";

    private static final String PREFIX = "__lockstep_shim_";
    private static final List<String> X86_SAVED = List.of("%rbx", "%rbp", "%r12", "%r13", "%r14", "%r15");
    private static final List<String> I386_SAVED = List.of("%ebx", "%ebp", "%esi", "%edi");
    private static final int RISC_V_SAVED = Registers.SAVED.size();

    /** How many arguments on the stack are handed on. */
    private static final int STACK_ARGUMENTS = 8;

    private static final long X86_MARK = 0x5afe_0000_5afe_0000L;
    private static final long NARROW_MARK = 0x5afe_0000L;

    private final Library library;
    private final Assembler assembler;
    private final Map<String, String> sources = new HashMap<>();
    private final Set<String> names;

    Shims(Library library, Assembler assembler) {
        this.library = library;
        this.assembler = assembler;
        this.names = new HashSet<>(library.names());
        add(
                EXIT,
                ".arch x86\n.globl " + EXIT + "\n" + EXIT + ":\n"
                        + abortInX86(Trap.NO_RETURN.fault().reason()));
    }

    /** Makes the shim of a routine, and returns its name. */
    String around(String routine, Spelling spelling) {
        String name = PREFIX + routine;
        String body = spelling.isRiscV() ? riscV(routine) : spelling == Spelling.I386 ? i386(routine) : x86(routine);
        add(
                name,
                ".arch " + (spelling.isRiscV() ? "rv64" : spelling == Spelling.I386 ? "i386" : "x86") + "\n.globl "
                        + name + "\n" + name + ":\n" + body);
        return name;
    }

    @Override
    public Set<String> names() {
        return names;
    }

    @Override
    public ObjectFile defining(String name) {
        String source = sources.get(name);
        return source == null
                ? library.defining(name)
                : ObjectFiles.unwritten(assembler.assemble(new SourceFile("grade", source), new Diagnostics()));
    }

    private void add(String name, String source) {
        sources.put(name, source);
        names.add(name);
    }

    private static String x86(String routine) {
        StringBuilder before = new StringBuilder();
        StringBuilder checks = new StringBuilder();
        StringBuilder after = new StringBuilder();
        StringBuilder failures = new StringBuilder();
        for (int i = 0; i < X86_SAVED.size(); i++) {
            String register = X86_SAVED.get(i);
            before.append("pushq " + register + "; movabsq $" + (X86_MARK + i) + ", " + register + "\n");
            checks.append("movabsq $" + (X86_MARK + i) + ", %r11; cmpq %r11, " + register + "; jne " + (i + 2) + "f\n");
            after.insert(0, "popq " + register + "\n");
            failures.append((i + 2) + ": " + abortInX86(changed(routine, register)));
        }
        int frame = (STACK_ARGUMENTS + 1) * Long.BYTES;
        String arguments = "subq $8, %rsp\n"
                + ("pushq " + (frame + X86_SAVED.size() * Long.BYTES) + "(%rsp)\n").repeat(STACK_ARGUMENTS);
        return before + arguments + "call " + routine + "\n" + checks + "addq $" + frame + ", %rsp\n" + after + "ret\n"
                + failures;
    }

    private static String i386(String routine) {
        StringBuilder before = new StringBuilder();
        StringBuilder checks = new StringBuilder();
        StringBuilder after = new StringBuilder();
        StringBuilder failures = new StringBuilder();
        for (int i = 0; i < I386_SAVED.size(); i++) {
            String register = I386_SAVED.get(i);
            before.append("pushl " + register + "; movl $" + (NARROW_MARK + i) + ", " + register + "\n");
            checks.append("cmpl $" + (NARROW_MARK + i) + ", " + register + "; jne " + (i + 2) + "f\n");
            after.insert(0, "popl " + register + "\n");
            failures.append((i + 2) + ": " + message(changed(routine, register)) + "movl $1b, %ebx; movl $"
                    + Service.ABORT_ON_BREACH.number() + ", %eax; int $0x80\n");
        }
        int frame = (STACK_ARGUMENTS - 1) * Integer.BYTES;
        String arguments =
                ("pushl " + (frame + I386_SAVED.size() * Integer.BYTES) + "(%esp)\n").repeat(STACK_ARGUMENTS - 1);
        return before + arguments + "call " + routine + "\n" + checks + "addl $" + frame + ", %esp\n" + after + "ret\n"
                + failures;
    }

    /** The stack pointer is kept in s0, to which the marks of the others are added. */
    private static String riscV(String routine) {
        int frame = (int) Layout.alignUp((STACK_ARGUMENTS + RISC_V_SAVED + 1L) * Long.BYTES, 2 * Long.BYTES);
        StringBuilder before =
                new StringBuilder("addi sp, sp, " + -frame + "; sd ra, " + (frame - Long.BYTES) + "(sp)\n");
        StringBuilder checks = new StringBuilder();
        StringBuilder after = new StringBuilder();
        StringBuilder failures = new StringBuilder();
        for (int i = 0; i < STACK_ARGUMENTS; i++) {
            before.append("ld t1, " + (frame + i * Long.BYTES) + "(sp); sd t1, " + i * Long.BYTES + "(sp)\n");
        }
        for (int i = 0; i < RISC_V_SAVED; i++) {
            String slot = "s" + i + ", " + (STACK_ARGUMENTS + i) * Long.BYTES + "(sp)";
            before.append("sd " + slot + "; " + (i == 0 ? "mv s0, sp" : "li s" + i + ", " + (NARROW_MARK + i)) + "\n");
            checks.append((i == 0 ? "mv t1, sp" : "li t1, " + (NARROW_MARK + i)) + "; bne t1, s" + i + ", " + (i + 2)
                    + "f\n");
            after.append("ld " + slot + "\n");
            failures.append((i + 2) + ": " + message(changed(routine, i == 0 ? "sp or s0" : "s" + i))
                    + "la a0, 1b; li a7, " + Service.ABORT_ON_BREACH.number() + "; ecall\n");
        }
        return before + "call " + routine + "\n" + checks + after + "ld ra, " + (frame - Long.BYTES)
                + "(sp); addi sp, sp, " + frame + "; ret\n" + failures;
    }

    private static String changed(String routine, String register) {
        return routine + " broke the calling convention: it " + Violation.clobbered(register);
    }

    private static String abortInX86(String text) {
        return message(text) + "leaq 1b(%rip), %rdi; movl $" + Service.ABORT_ON_BREACH.number() + ", %eax; syscall\n";
    }

    private static String message(String text) {
        return ".pushsection .rodata; 1: .asciz \"" + text.replace("%", "%%") + "\"; .popsection\n";
    }
}
