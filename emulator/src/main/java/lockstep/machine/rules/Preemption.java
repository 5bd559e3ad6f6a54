package lockstep.machine.rules;

import lockstep.cpu.Context;
import lockstep.link.Code;

/** When a core can be taken from a thread against its will. It can always give it away, by a yield or a wait. */
public final class Preemption {
    private Preemption() {}

    /** Whether an interrupt can come before a thread's next operation: they are on, and it is between instructions. */
    public static boolean isPossible(Context context, Code code) {
        return !context.interruptsAreOff() && code.op(context.pc).startsInstruction();
    }

    /** Whether an interrupt can end a halt. RISC-V's {@code wfi} ends even while they are off. */
    public static boolean endsHalt(Context context, Code code) {
        return !context.interruptsAreOff() || code.isRiscV(context.pc);
    }
}
