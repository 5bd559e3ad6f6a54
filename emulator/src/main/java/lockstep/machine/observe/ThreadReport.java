package lockstep.machine.observe;

import java.util.List;
import java.util.OptionalInt;
import lockstep.link.Instruction;

/**
 * Where a thread is, and what it is doing.
 *
 * @param address what it spins or sleeps on, if it does
 * @param awaited the thread that should end its wait, if that is known
 * @param calls its instruction, and then the calls that led there, the latest first
 */
public record ThreadReport(int thread, Activity activity, long address, OptionalInt awaited, List<Instruction> calls) {
    public ThreadReport withActivity(Activity other) {
        return new ThreadReport(thread, other, address, awaited, calls);
    }

    /** What a thread can be doing. */
    public enum Activity {
        RUNNING,
        /** It waits for a core. */
        READY,
        SPINNING,
        WAITING_ON_FUTEX,
        HALTED,
        PARKED,
        SLEEPING;

        public boolean isAsleep() {
            return this == WAITING_ON_FUTEX || this == PARKED || this == SLEEPING;
        }
    }
}
