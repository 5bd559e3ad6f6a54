package lockstep.check.lookahead;

import lockstep.bytecode.Fault;
import lockstep.check.order.Access;
import lockstep.check.order.Forwarding;
import lockstep.check.order.Slot;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.link.Code;

/** Tries the accesses of a thread's paths against memory as it is now. */
record Attempts(State state, GuestThread thread, Lookahead.Guard guard) {
    /** If it is sure to fault, nothing after it is ever run. */
    boolean exists(Access access) {
        return !access.hasAddress()
                || access.kind() == Access.Kind.STORE_CONDITIONAL
                || passes(() -> state.memory.check(access.address(), access.size(), access.writes()));
    }

    boolean mayPerform(Path path) {
        Access access = path.next();
        return path.mayPerform()
                && (!access.writes() || passes(() -> guard.checkStore(path.nextOp(), access.address(), access.size())));
    }

    boolean isUncontended(Path path) {
        Access access = path.next();
        return !path.isPrivate()
                && !access.kind().isAtomic()
                && state.reductions.isUncontended(thread.id, access.address(), access.size(), access.writes());
    }

    void perform(Path path) {
        Access access = path.next();
        int facts = (access.reads() ? Slot.READS : 0)
                | (access.writes() ? Slot.WRITES : 0)
                | (access.kind() == Access.Kind.LOAD_RESERVED ? Slot.RESERVES : 0)
                | (path.isPrivate() ? Slot.PRIVATE : 0)
                | (isUncontended(path) ? Slot.UNCONTENDED : 0);
        state.memory.toleratesJunk = path.nextOp() != Code.NOWHERE
                && !state.code().instructionOf(path.nextOp()).isWritten();
        boolean isFromMemory =
                access.reads() && !access.writes() && access.sources().equals(Forwarding.MEMORY);
        path.perform(
                facts,
                access.reads() ? path.predecessors.valueOf(access, this::read) : 0,
                isFromMemory ? guard.undefinedAt(access.address(), access.size()) : 0);
    }

    private long read(long address, int size) {
        return thread.buffer.forward(address, size, state.memory.read(address, size));
    }

    private static boolean passes(Runnable check) {
        try {
            check.run();
            return true;
        } catch (Fault e) {
            return false;
        }
    }
}
