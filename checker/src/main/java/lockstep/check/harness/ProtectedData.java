package lockstep.check.harness;

import java.util.Optional;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.check.contract.Contract;
import lockstep.check.state.Books;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.machine.rules.MemoryPath;
import org.jspecify.annotations.Nullable;

/**
 * The word that a primitive protects, under a weak model. Callers use it with plain loads and stores, as its contract
 * says, so a routine that lacks an acquire or a release lets one of them see the wrong value. Each store raises it by
 * 1.
 */
public final class ProtectedData {
    /** The book that has the value which was last stored. Contracts use lower ones. */
    private static final int VERSION = 255;

    private final Op load;
    private final Op store;
    private final State state;
    private final Contract contract;
    private final Books books;

    ProtectedData(State state, Contract contract) {
        long address = state.scenario.test().orElseThrow().data();
        this.load = Op.of(Opcode.LOAD, address);
        this.store = Op.of(Opcode.STORE, address);
        this.state = state;
        this.contract = contract;
        this.books = new Books(state);
    }

    /** A thread has just called a routine. */
    void called(GuestThread thread) {
        thread.dataUse = contract.useBefore(thread);
        if (thread.dataUse != GuestThread.DataUse.NONE) {
            thread.version = books.add(VERSION, thread.dataUse == GuestThread.DataUse.WRITE ? 1 : 0);
        }
    }

    /** The access to it that may come next, if a thread has got so far and is at an operation. */
    public @Nullable Op accessAt(GuestThread thread, GuestThread.DataUse use, int pc) {
        return switch (use) {
            case WRITE -> store;
            case READ -> load;
            case FINISHED -> null;
            case NONE ->
                state.code().op(pc).opcode() == Opcode.EXIT
                                && thread.phase == GuestThread.Phase.CALLING
                                && contract.mayReadAfter(thread)
                        ? load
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
    public Optional<String> use(GuestThread thread, MemoryPath memory) {
        if (thread.dataUse == GuestThread.DataUse.WRITE) {
            memory.store(store.constant(), Long.BYTES, thread.version);
            thread.dataUse = thread.dataUse.next();
            return Optional.empty();
        }
        long found = memory.load(load.constant(), Long.BYTES, false);
        boolean isBefore = thread.dataUse == GuestThread.DataUse.READ;
        long expected = isBefore ? thread.version : contract.readsAfter(thread) ? books.get(VERSION) : found;
        thread.dataUse = thread.dataUse.next();
        thread.version = 0;
        if (found == expected) {
            return Optional.empty();
        }
        String routine = new Call(state, thread).routine().name();
        return Optional.of(
                found < expected
                        ? "thread " + thread.id + " read a stale value of the protected data "
                                + (isBefore ? "before " : "after ") + routine + ": " + found + ", when " + expected
                                + " had been written"
                        : "thread " + thread.id + "'s read of the protected data slipped out past " + routine
                                + ": it saw " + found + ", which another thread wrote afterwards, and not " + expected);
    }
}
