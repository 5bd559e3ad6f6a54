package lockstep.isa;

import lockstep.bytecode.IntegerOperation;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Trap;
import lockstep.bytecode.Width;

/** Lockstep's own instructions for stating what must hold. They change no register or flag, and order nothing. */
public final class Checks {
    public static final String ASSERT = "Fail if the operand is 0.";
    public static final String ASSERT_EQUAL = "Fail unless the operands are equal.";
    public static final String ENTER = "Mark the start of the critical section: fail if another thread is in it.";
    public static final String LEAVE = "Mark the end of the critical section.";

    private Checks() {}

    public static void assertNotZero(Emitter code, Site site, Width width, Term value) {
        int isSet = code.compute(
                        IntegerOperation.SMALLER_UNSIGNED,
                        width,
                        code.temporary(),
                        code.inRegister(value),
                        Term.number(1))
                .target();
        passIfZero(code, site, code.calculate(Opcode.XOR, isSet, Term.number(1)));
        code.trap(Trap.IS_ZERO);
    }

    public static void assertEqual(Emitter code, Site site, Width width, Term first, Term second) {
        int left = code.inRegister(first);
        int right = code.inRegister(second);
        passIfZero(
                code,
                site,
                code.emit(Opcode.XOR, width, code.temporary(), left, Term.register(right))
                        .target());
        code.emit(Opcode.TRAP, width, Registers.DISCARD, left, Term.number(Trap.UNEQUAL.code()))
                .with(right);
    }

    private static void passIfZero(Emitter code, Site site, int register) {
        code.jump(Opcode.BRANCH_IF_ZERO, Address.of(site.next())).with(register);
    }

    public static void mark(Emitter code, boolean enters) {
        code.emit(Opcode.CRITICAL, Term.number(enters ? 1 : 0));
    }
}
