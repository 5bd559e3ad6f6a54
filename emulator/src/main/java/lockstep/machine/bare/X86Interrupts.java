package lockstep.machine.bare;

import lockstep.bytecode.Flags;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.link.Layout;
import lockstep.machine.core.Core;
import lockstep.machine.core.Hardware;
import lockstep.memory.AddressSpace;

/**
 * Interrupts for x86 code. The handlers' addresses are a table at the symbol {@code interrupt_vectors}, and the frame
 * on the stack is the real one. The timer ticks by itself, and only the console needs to be told that it was served.
 */
record X86Interrupts(Hardware hardware, Board board) implements InterruptModel {
    private static final String TABLE = "interrupt_vectors";
    private static final int CORE_AREA_BYTES = 4096;

    private static final long CODE_SEGMENT = 8;

    /** Each core gets a zeroed area for {@code %gs}, which starts with its own address and the core's id. */
    @Override
    public void reset(Core core, Context context) {
        long area = AddressSpace.stackBottom(core.id) + CORE_AREA_BYTES;
        hardware.shared().memory.write(area, Long.BYTES, area);
        hardware.shared().memory.write(area + Long.BYTES, Long.BYTES, core.id);
        context.registers[Registers.GS_BASE] = area;
        board.setTimer(core.id, core.nextTick());
    }

    @Override
    public boolean isEnabled(Core core, Board.Source source) {
        return handlerOf(source.vector) != 0;
    }

    /** So that {@code sti; hlt} cannot sleep through the interrupt that it waits for. */
    @Override
    public boolean defers(Core core, Context context) {
        return core.interpreter.next(context).opcode() == Opcode.HALT && !core.hasJustWoken();
    }

    @Override
    public void deliver(Core core, Context context, Board.Source source) {
        if (source == Board.Source.OTHER_CORE) {
            board.clearSignal(core.id);
        }
        raise(core, context, source.vector);
        if (source == Board.Source.TIMER) {
            board.setTimer(core.id, core.nextTick());
        }
    }

    void raise(Core core, Context context, int vector) {
        int entry = InterruptModel.entryOf(handlerOf(vector), "entry " + vector + " of " + TABLE, hardware.program());
        long[] registers = context.registers;
        long interrupted = hardware.program().code().instructionOf(context.pc).address();
        long flags = Flags.ALWAYS_SET
                | (core.interpreter.flagsAreLive(context) ? Flags.read(registers) : 0)
                | (context.interruptsAreOff() ? 0 : 1 << Flags.INTERRUPT_BIT)
                | (registers[Registers.DIRECTION] & 1 << Flags.DIRECTION_BIT);
        long top = registers[Registers.RSP] & -Layout.STACK_ALIGNMENT;
        for (long word : new long[] {0, registers[Registers.RSP], flags, CODE_SEGMENT, interrupted}) {
            top -= Long.BYTES;
            hardware.shared().memory.check(top, Long.BYTES, true);
            core.interpreter.waitUntil(core.port.access(top, Long.BYTES, true, core.clock()));
            hardware.shared().commit(core.id, top, Long.BYTES, word);
        }
        registers[Registers.RSP] = top;
        Flags.write(registers, (int) flags);
        context.setInterruptsOn(false);
        context.pc = entry;
    }

    private long handlerOf(int vector) {
        long offset = (long) vector * Long.BYTES;
        return hardware.program()
                .symbols()
                .named(TABLE)
                .filter(table -> offset < hardware.program().symbols().extentOf(table))
                .map(table -> hardware.shared().memory.read(table.value() + offset, Long.BYTES))
                .orElse(0L);
    }
}
