package lockstep.machine.bare;

import lockstep.bytecode.Fault;
import lockstep.cpu.Context;
import lockstep.link.Code;
import lockstep.link.Program;
import lockstep.machine.core.Core;

/** How a spelling's cores see the {@link Board}'s interrupts. */
sealed interface InterruptModel permits RiscVInterrupts, X86Interrupts {
    /** Readies a core that is about to start. */
    void reset(Core core, Context context);

    /** Whether a core wants to hear from a source, once its interrupts are on. */
    boolean isEnabled(Core core, Board.Source source);

    /** Whether the interrupt must wait for one more instruction. */
    boolean defers(Core core, Context context);

    /** Sends a core to its handler. */
    void deliver(Core core, Context context, Board.Source source);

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
