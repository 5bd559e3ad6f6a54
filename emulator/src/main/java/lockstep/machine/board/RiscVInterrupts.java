package lockstep.machine.board;

import lockstep.cpu.Context;
import lockstep.link.Program;
import lockstep.machine.rules.ControlFile;
import lockstep.object.Section;

/**
 * Machine-mode interrupts, as in RISC-V's privileged specification. A source stays pending until its device is told.
 */
record RiscVInterrupts(Program program) implements InterruptModel {
    private static final long MODE_MASK = 3;
    private static final long VECTORED = 1;

    @Override
    public void reset(Hart hart) {}

    @Override
    public boolean isEnabled(Hart hart, Board.Source source) {
        return (hart.control().enabled >> source.cause & 1) != 0;
    }

    /** The library is x86 code, and a RISC-V handler cannot save its flags. */
    @Override
    public boolean defers(Hart hart) {
        return hart.flagsAreLive();
    }

    @Override
    public void deliver(Hart hart, Board.Source source) {
        ControlFile control = hart.control();
        Context context = hart.context();
        boolean isVectored = (control.handler & MODE_MASK) == VECTORED;
        long handler =
                (control.handler & ~MODE_MASK) + (isVectored ? (long) source.cause * Section.INSTRUCTION_BYTES : 0);
        int entry = InterruptModel.entryOf(handler, "mtvec", program);
        control.interruptedAddress = program.code().instructionOf(context.pc).address();
        control.cause = Long.MIN_VALUE | source.cause;
        control.wereOn = true;
        context.setInterruptsOn(false);
        context.pc = entry;
    }
}
