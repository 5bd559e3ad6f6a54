package lockstep.machine.board;

import lockstep.bytecode.Flags;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.cpu.Context;
import lockstep.link.Layout;
import lockstep.link.Program;
import lockstep.memory.AddressSpace;

/**
 * Interrupts for x86 code. The handlers' addresses are a table at the symbol {@code interrupt_vectors}, and the frame
 * on the stack is the real one. The timer ticks by itself, and only the console needs to be told that it was served.
 */
public record X86Interrupts(Program program, Board board) implements InterruptModel {
    /** An interrupt pushes five words. */
    public static final int FRAME_BYTES = 5 * Long.BYTES;

    private static final String TABLE = "interrupt_vectors";
    private static final int CORE_AREA_BYTES = 4096;

    private static final long CODE_SEGMENT = 8;

    /** Where a core's area for {@code %gs} ends, near the bottom of its stack. */
    public static long endOfArea(int core) {
        return AddressSpace.stackBottom(core) + 2 * CORE_AREA_BYTES;
    }

    /** Each core gets a zeroed area for {@code %gs}, which starts with its own address and the core's id. */
    @Override
    public void reset(Hart hart) {
        long area = endOfArea(hart.id()) - CORE_AREA_BYTES;
        hart.prepare(area, area);
        hart.prepare(area + Long.BYTES, hart.id());
        hart.context().registers[Registers.GS_BASE] = area;
        board.setTimer(hart.id(), hart.nextTick());
    }

    @Override
    public boolean isEnabled(Hart hart, Board.Source source) {
        return handlerOf(hart, source.vector) != 0;
    }

    /** So that {@code sti; hlt} cannot sleep through the interrupt that it waits for. */
    @Override
    public boolean defers(Hart hart) {
        return program.code().op(hart.context().pc).opcode() == Opcode.HALT && !hart.hasJustWoken();
    }

    @Override
    public void deliver(Hart hart, Board.Source source) {
        if (source == Board.Source.OTHER_CORE) {
            board.clearSignal(hart.id());
        }
        raise(hart, source.vector);
        if (source == Board.Source.TIMER) {
            board.setTimer(hart.id(), hart.nextTick());
        }
    }

    /** Sends a core to the handler of a vector, as {@code int} does in either spelling. */
    public void raise(Hart hart, int vector) {
        Context context = hart.context();
        int entry = InterruptModel.entryOf(handlerOf(hart, vector), "entry " + vector + " of " + TABLE, program);
        long[] registers = context.registers;
        long interrupted = program.code().instructionOf(context.pc).address();
        long flags = Flags.ALWAYS_SET
                | (hart.flagsAreLive() ? Flags.read(registers) : 0)
                | (context.interruptsAreOff() ? 0 : 1 << Flags.INTERRUPT_BIT)
                | (registers[Registers.DIRECTION] & 1 << Flags.DIRECTION_BIT);
        long top = registers[Registers.RSP] & -Layout.STACK_ALIGNMENT;
        for (long word : new long[] {0, registers[Registers.RSP], flags, CODE_SEGMENT, interrupted}) {
            top -= Long.BYTES;
            hart.push(top, word);
        }
        registers[Registers.RSP] = top;
        Flags.write(registers, (int) flags);
        context.setInterruptsOn(false);
        context.pc = entry;
    }

    private long handlerOf(Hart hart, int vector) {
        long offset = (long) vector * Long.BYTES;
        return program.symbols()
                .named(TABLE)
                .filter(table -> offset < program.symbols().extentOf(table))
                .map(table -> hart.read(table.value() + offset))
                .orElse(0L);
    }
}
