package lockstep.machine;

import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Program;

/** Explains a jump to where there is no instruction. */
final class Jumps {
    private Jumps() {}

    static Fault fault(Program program, Op op, long address) {
        String place = program.symbols().describe(address);
        String reason = op.opcode() == Opcode.RETURN
                ? "cannot return to " + place + ": the return address has been overwritten, or the stack is out of balance"
                : "cannot " + (op.opcode() == Opcode.CALL ? "call " : "jump to ") + place + ": there is no instruction there";
        return new Fault(Fault.Kind.MEMORY, reason);
    }
}
