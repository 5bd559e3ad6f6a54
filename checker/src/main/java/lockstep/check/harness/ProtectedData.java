package lockstep.check.harness;

import java.util.Optional;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.check.contract.Contract;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.machine.rules.MemoryPath;
import org.jspecify.annotations.Nullable;

/**
 * What a primitive protects, under a weak model. Callers use it with plain loads and stores, as its contract says, so a
 * routine that lacks an acquire or a release lets one of them see the wrong value.
 */
public final class ProtectedData {
    private final State state;
    private final Contract contract;
    private final DataLayout layout;

    ProtectedData(State state, Contract contract) {
        this.state = state;
        this.contract = contract;
        this.layout = DataLayout.of(state);
    }

    /** A thread has just called a routine. */
    void called(GuestThread thread) {
        GuestThread.DataUse use = contract.useBefore(thread);
        thread.dataUse = use == GuestThread.DataUse.WRITE && !layout.isWriter(thread) ? use.next() : use;
        if (use != GuestThread.DataUse.NONE) {
            thread.version = layout.begin(thread, use == GuestThread.DataUse.WRITE);
        }
    }

    /** The access to it that may come next, if a thread has got so far and is at an operation. */
    public @Nullable Op accessAt(GuestThread thread, GuestThread.DataUse use, int pc) {
        return switch (use) {
            case WRITE -> layout.store(thread);
            case READ -> layout.load(thread, true);
            case FINISHED -> null;
            case NONE ->
                state.code().op(pc).opcode() == Opcode.EXIT
                                && thread.phase == GuestThread.Phase.CALLING
                                && contract.mayReadAfter(thread)
                        ? layout.load(thread, false)
                        : null;
        };
    }

    /** The access to it that is a thread's next unit, if any is. */
    public @Nullable Op nextOf(GuestThread thread) {
        Op access = accessAt(thread, thread.dataUse, thread.context.pc);
        boolean isOptional = access != null && thread.dataUse == GuestThread.DataUse.NONE && thread.window.isEmpty();
        return isOptional && !contract.readsAfter(thread) ? null : access;
    }

    /** Makes that access. Returns what is wrong with the value that it finds, if anything is. */
    public Optional<String> use(GuestThread thread, Op access, MemoryPath memory) {
        boolean isBefore = thread.dataUse.comesFirst();
        thread.dataUse = thread.dataUse.next();
        if (access.opcode() == Opcode.STORE) {
            memory.store(access.constant(), access.width().bytes(), thread.version);
            return Optional.empty();
        }
        long found = memory.load(access.constant(), access.width().bytes(), false);
        long expected = isBefore || contract.readsAfter(thread) ? layout.expected(thread, isBefore) : found;
        thread.version = 0;
        if (found == expected) {
            return Optional.empty();
        }
        String routine = new Call(state, thread).routine().name();
        return Optional.of(
                isBefore
                        ? "thread " + thread.id + "'s read of the protected data slipped out past " + routine
                                + ": it saw " + layout.describe(found)
                                + ", which another thread wrote afterwards, and not " + layout.describe(expected)
                        : "thread " + thread.id + " read a stale value of the protected data after " + routine + ": "
                                + layout.describe(found) + ", when " + layout.describe(expected) + " had been written");
    }

    /** The value of an access to it, in words. */
    public String describe(Event.Access access) {
        return access.size() == Long.BYTES ? layout.describe(access.value()) : Long.toString(access.value());
    }
}
