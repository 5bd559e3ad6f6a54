package lockstep.machine.board;

import lockstep.bytecode.Fault;
import lockstep.link.Code;
import lockstep.link.Program;

/** How a spelling's cores see the {@link Board}'s interrupts. */
public sealed interface InterruptModel permits RiscVInterrupts, X86Interrupts {
    static InterruptModel of(Program program, Board board) {
        return program.spelling().isRiscV() ? new RiscVInterrupts(program) : new X86Interrupts(program, board);
    }

    /** Readies a core that is about to start. */
    void reset(Hart hart);

    /** Whether a core wants to hear from a source, once its interrupts are on. */
    boolean isEnabled(Hart hart, Board.Source source);

    /** Whether the interrupt must wait for one more instruction. */
    boolean defers(Hart hart);

    /** Sends a core to its handler. */
    void deliver(Hart hart, Board.Source source);

    /** The index of a handler's first operation. */
    static int entryOf(long handler, String origin, Program program) {
        int index = program.code().indexOf(handler);
        if (index == Code.NOWHERE) {
            throw new Fault(
                    Fault.Kind.MEMORY,
                    "an interrupt came, but " + origin + " is "
                            + program.symbols().describe(handler) + ", where there is no handler");
        }
        return index;
    }
}
