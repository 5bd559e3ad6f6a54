package lockstep.machine.observe;

import java.util.List;
import lockstep.bytecode.Fault;

/** How a run ended. */
public sealed interface Ending {
    default boolean is(Fault.Kind kind) {
        return this instanceof Faulted faulted && faulted.fault().kind() == kind;
    }

    int LIMIT_STATUS = 124;
    int DEADLOCK_STATUS = 125;
    int INTERRUPTED_STATUS = 130;

    /** The exit code of {@code lockstep run}. */
    int status();

    /** The program ended by itself. */
    record Exited(int status) implements Ending {}

    /** A thread faulted, or failed an assertion. */
    record Faulted(Fault fault, ThreadReport thread) implements Ending {
        @Override
        public int status() {
            return fault.kind().status();
        }
    }

    /** Every thread sleeps or spins, waiting for something that only another of them could do. */
    record Deadlocked(List<ThreadReport> threads) implements Ending {
        @Override
        public int status() {
            return DEADLOCK_STATUS;
        }
    }

    /** The cycles that were allowed ran out. */
    record OutOfCycles(List<ThreadReport> threads) implements Ending {
        @Override
        public int status() {
            return LIMIT_STATUS;
        }
    }

    /** The user stopped it. */
    record Stopped(List<ThreadReport> threads) implements Ending {
        @Override
        public int status() {
            return INTERRUPTED_STATUS;
        }
    }
}
