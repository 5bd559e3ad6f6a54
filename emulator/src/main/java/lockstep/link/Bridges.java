package lockstep.link;

import java.util.List;
import lockstep.bytecode.Condition;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.bytecode.Width;
import lockstep.isa.Address;
import lockstep.isa.Emitter;
import lockstep.isa.Term;

/**
 * Carries a call or a return from one spelling to the other.
 *
 * <p>Arguments are already in the right registers. What differs is where the return address, the result and the
 * seventh and eighth arguments are. A bridge is the tail of the jump that crosses it, so it costs no cycles of its own
 * and no interrupt comes in the middle.
 *
 * <p>While x86 code runs for a RISC-V caller, the stack has a6 and a7 above the return address. A tail call can cross
 * in either direction, so each bridge looks at the return address to learn whether they are there.
 */
final class Bridges {
    private static final long TWO_ARGUMENTS = 2L * Long.BYTES;

    private Bridges() {}

    static List<Op> callIntoX86(long riscVStart) {
        Emitter code = new Emitter();
        code.store(Width.W64, stack(-Long.BYTES), Registers.A7);
        code.store(Width.W64, stack(-TWO_ARGUMENTS), Registers.A6);
        moveStackIfCallerIsRiscV(code, riscVStart, -TWO_ARGUMENTS);
        code.store(Width.W64, stack(-Long.BYTES), Registers.RA);
        code.adjust(Registers.RSP, Term.number(-Long.BYTES));
        return finish(code);
    }

    static List<Op> returnIntoX86() {
        Emitter code = new Emitter();
        code.move(Width.W64, Registers.RAX, Term.register(Registers.RDI));
        code.move(Width.W64, Registers.RDX, Term.register(Registers.RSI));
        return finish(code);
    }

    static List<Op> callIntoRiscV(long riscVStart) {
        Emitter code = new Emitter();
        code.load(Width.W64, Registers.RA, stack(0));
        code.load(Width.W64, Registers.A6, stack(Long.BYTES));
        code.load(Width.W64, Registers.A7, stack(TWO_ARGUMENTS));
        code.adjust(Registers.RSP, Term.number(Long.BYTES));
        moveStackIfCallerIsRiscV(code, riscVStart, TWO_ARGUMENTS);
        return finish(code);
    }

    static List<Op> returnIntoRiscV() {
        Emitter code = new Emitter();
        code.adjust(Registers.RSP, Term.number(TWO_ARGUMENTS));
        code.move(Width.W64, Registers.RDI, Term.register(Registers.RAX));
        code.move(Width.W64, Registers.RSI, Term.register(Registers.RDX));
        return finish(code);
    }

    private static void moveStackIfCallerIsRiscV(Emitter code, long riscVStart, long distance) {
        code.compare(Width.W64, Registers.RA, Term.number(riscVStart));
        code.emit(
                        Opcode.SELECT,
                        Width.W64,
                        Registers.RSP,
                        Registers.RSP,
                        Term.register(Registers.RSP).plus(distance))
                .when(Condition.ABOVE_OR_EQUAL);
    }

    private static Address stack(long offset) {
        return Address.of(Registers.RSP, offset);
    }

    private static List<Op> finish(Emitter code) {
        code.jump(Opcode.JUMP, Address.COMPUTED);
        return code.finish(0).stream()
                .map(op -> op.op().withConstant(op.constant().number()))
                .toList();
    }
}
