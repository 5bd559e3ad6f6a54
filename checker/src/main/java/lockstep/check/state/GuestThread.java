package lockstep.check.state;

import lockstep.check.order.Unfenced;
import lockstep.check.order.Window;
import lockstep.cpu.Context;
import lockstep.machine.rules.ControlFile;
import lockstep.memory.AddressSpace;
import lockstep.memory.StoreBuffer;

/** One thread of a {@link State}, with what the checker knows about it. None of that is in the guest's reach. */
public final class GuestThread {
    public static final int NOT_WAITING = -1;
    public static final int ANY_HART = -1;

    public final int id;
    public final Context context;
    public final StoreBuffer buffer;

    /** These two stay empty unless the memory model is weak. */
    public final Window window = new Window();

    public final Unfenced unfenced = new Unfenced();
    public Phase phase = Phase.RUNNING;
    public int stack;

    /** Whether it has given its core away while it holds interrupts off, and has not run since. */
    public boolean isOffCore;

    /** The core that it is known to be on. */
    public int hart = ANY_HART;

    /** On a bare machine it is a core, and has these two. */
    public final ControlFile control = new ControlFile();

    public boolean isHalted;

    /**
     * Where priorities count: whether it is in a sleep that may end at any time, and so keeps no thread from a core.
     */
    public boolean isNapping;

    /**
     * There too, while it waits for a lock: a bit for each thread that a less urgent one than itself has kept from a
     * core.
     */
    public int passedOver;

    /** In a test of a primitive: the routine that it is in, or that has left it holding something. */
    public int routine;

    public int roundsDone;

    /** How often others have entered since it began to wait for the lock. */
    public int overtaken = NOT_WAITING;

    /**
     * In such a test under a weak model: what it has yet to do to the protected data, and what it should find there.
     */
    public DataUse dataUse = DataUse.NONE;

    public int version;

    /** Under a weak model, while it has a reservation: its size, and whether another thread has stored to its line. */
    public int reservedBytes;

    public boolean hasLostLine;

    /** Its id in a {@link StateCodec}, or -1 if it has changed since it had one. */
    int encoded = -1;

    /** What it is doing. All but the first and last are for the test of a primitive. */
    public enum Phase {
        RUNNING,
        BEFORE_INIT,
        INITIALISING,
        /** Between rounds. */
        OUTSIDE,
        CALLING,
        /** Between two calls of one round. */
        HOLDING,
        ENDED;

        public boolean runsCode() {
            return this == RUNNING || isInCall();
        }

        public boolean isInCall() {
            return this == INITIALISING || this == CALLING;
        }

        boolean keepsOthersWaiting() {
            return this == BEFORE_INIT || this == INITIALISING;
        }
    }

    /** How far a call has got with the data that the primitive protects. */
    public enum DataUse {
        NONE,
        /** Before the routine runs, the caller writes the data, and then reads it. */
        WRITE,
        READ,
        /** The routine has ended, and the caller has read the data. */
        FINISHED;

        /** Whether an access to the data comes before the routine's first instruction. */
        public boolean comesFirst() {
            return this == WRITE || this == READ;
        }

        /** How it stands after one more access. */
        public DataUse next() {
            return this == WRITE ? READ : this == READ ? NONE : FINISHED;
        }
    }

    public GuestThread(int id, Context context, int storeBuffer) {
        this.id = id;
        this.context = context;
        this.buffer = new StoreBuffer(storeBuffer);
    }

    /**
     * Whether any of its accesses is still to take effect, or has done so early. A switch of threads waits for that.
     */
    public boolean hasAccessesInFlight() {
        return !buffer.isEmpty() || !window.isEmpty();
    }

    public void beginWaiting() {
        overtaken = 0;
        touch();
    }

    /** Whoever changes it must call this. */
    public void touch() {
        encoded = -1;
    }

    /** Whether an address is in its stack. */
    public boolean owns(long address) {
        return address >= AddressSpace.stackBottom(stack) && address < AddressSpace.stackTop(stack);
    }
}
