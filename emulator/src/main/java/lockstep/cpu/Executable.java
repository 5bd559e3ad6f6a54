package lockstep.cpu;

import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.link.Code;

/** A program's code, made ready to run. Any number of interpreters can share it. */
public final class Executable {
    final Code code;
    final Step[] steps;

    private Executable(Code code, Op[] ops) {
        this.code = code;
        this.steps = new Step[ops.length];
        for (int index = ops.length - 1; index >= 0; index--) {
            steps[index] = new Step(ops[index], index, code);
            steps[index].next = steps[Math.min(index + 1, ops.length - 1)];
        }
        for (Step step : steps) {
            int destination = code.destinationOf(step.op);
            step.taken = destination == Code.NOWHERE ? step : steps[destination];
        }
    }

    /**
     * Prepares code. Flags that the next few operations overwrite unread are not computed.
     *
     * @param unitCosts whether every instruction takes one cycle
     */
    public static Executable of(Code code, boolean unitCosts) {
        Op[] ops = code.ops();
        boolean flagsAreLive = true;
        for (int index = ops.length - 1; index >= 0; index--) {
            Op op = ops[index];
            if (op.setsFlags() && !flagsAreLive && op.opcode() != Opcode.COMPUTE) {
                op = op.withoutFlags();
            }
            boolean mayLeave =
                    op.opcode().kind() == Opcode.Kind.CONTROL || op.opcode().kind() == Opcode.Kind.SYSTEM;
            flagsAreLive = mayLeave || op.readsFlags() || (flagsAreLive && !op.setsFlags());
            ops[index] = unitCosts && op.cycles() > 1 ? op.withCycles(1) : op;
        }
        return new Executable(code, ops);
    }
}
