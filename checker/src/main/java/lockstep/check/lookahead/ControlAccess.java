package lockstep.check.lookahead;

import java.util.Arrays;
import lockstep.bytecode.ControlRegisters;
import lockstep.bytecode.Fault;
import lockstep.bytecode.Op;
import lockstep.bytecode.Registers;
import lockstep.check.state.GuestThread;
import lockstep.cpu.Context;
import lockstep.machine.rules.ControlFile;

/** Reads and writes control registers ahead of a thread, as a search would. They order no access to memory. */
final class ControlAccess {
    private ControlAccess() {}

    /** Returns false if it cannot be told yet what the operation does, or if that would end the search. */
    static boolean run(Op op, Values values, GuestThread thread, boolean isBare) {
        if ((values.awaitedByAddress(op) | values.awaitedByRest(op)) != 0
                || (op.constant() == ControlRegisters.MIP && isBare)
                || (op.readsHart() && thread.hart == GuestThread.ANY_HART)) {
            return false;
        }
        long[] registers = values.registers;
        long[] held = thread.control.values();
        ControlFile file = new ControlFile();
        file.set(held);
        Context context = new Context(0);
        context.registers[Registers.INTERRUPTS_OFF] = registers[Registers.INTERRUPTS_OFF];
        try {
            switch (op.opcode()) {
                case MASK_INTERRUPTS -> context.setInterruptsOn(op.operand(registers) == 0);
                case WRITE_CONTROL -> file.write((int) op.constant(), registers[op.third()], context);
                default -> values.set(op, read((int) op.constant(), file, context, thread), 0);
            }
        } catch (Fault e) {
            return false;
        }
        registers[Registers.INTERRUPTS_OFF] = context.registers[Registers.INTERRUPTS_OFF];
        return Arrays.equals(file.values(), held);
    }

    private static long read(int number, ControlFile file, Context context, GuestThread thread) {
        return number == ControlRegisters.MHARTID
                ? thread.hart
                : ControlRegisters.followsTime(number) ? 0 : file.read(number, context);
    }
}
