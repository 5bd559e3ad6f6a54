package lockstep.check.dead;

import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.cpu.Watcher;

/** Lets an operation copy one of the {@link DeadValues}, and withdraws the guess if it does anything else with one. */
public record DeadWatcher(DeadValues dead, Watcher next) implements Watcher {
    @Override
    public boolean watches(Context context) {
        return true;
    }

    @Override
    public void before(Context context, Op op) {
        long[] registers = context.registers;
        if (!op.cancelsItself() && !copies(op)) {
            dead.require(registers[op.left()]);
            dead.require(registers[op.right()]);
        }
        boolean savesThird = op.opcode() == Opcode.STORE
                ? op.width().bytes() >= Integer.BYTES && op.address(registers) % Integer.BYTES == 0
                : op.opcode() == Opcode.WRITE_CONTROL && op.constant() == ControlRegisters.MSCRATCH;
        if (!savesThird) {
            dead.require(registers[op.third()]);
        }
        if (next.watches(context)) {
            next.before(context, op);
        }
    }

    private static boolean copies(Op op) {
        return op.opcode() == Opcode.ADD
                && !op.setsFlags()
                && op.constant() == 0
                && op.scale() == 0
                && op.width().bytes() >= Integer.BYTES
                && (op.left() == Registers.ZERO || op.right() == Registers.ZERO);
    }
}
