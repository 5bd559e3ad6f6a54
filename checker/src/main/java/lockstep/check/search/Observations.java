package lockstep.check.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.harness.Call;
import lockstep.check.scenario.Leftovers;
import lockstep.check.scenario.LockTest;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.RegisterName;
import lockstep.check.state.State;
import lockstep.check.step.StepListener;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.memory.AddressSpace;
import org.jspecify.annotations.Nullable;

/** Notes what a search sees on its way that a verdict should mention. */
public final class Observations implements StepListener {
    private final State state;
    private final Code code;
    private final @Nullable LockTest lock;
    private boolean touchesLock;
    private boolean readsClock;
    private boolean buffersStore;
    private boolean usesLeftovers;
    private Optional<String> unsetRegister = Optional.empty();

    /** What the instruction at each operation reads, worked out when it first runs. */
    private final Read[][] reads;

    private record Read(int register, boolean isCertain) {}

    Observations(State state) {
        this.state = state;
        this.code = state.code();
        this.reads = new Read[code.size()][];
        this.lock = state.scenario.lock().orElse(null);
        this.usesLeftovers = lock != null
                && (testsFlagsFirst(lock.acquire())
                        || testsFlagsFirst(lock.release())
                        || lock.init().stream().anyMatch(this::testsFlagsFirst));
    }

    /** Whether a lock's routines ever touched the memory that they are given. */
    public boolean touchesLock() {
        return touchesLock;
    }

    /** Whether any store had to wait in a buffer. If none did, the memory model made no difference. */
    public boolean hasBufferedStore() {
        return buffersStore;
    }

    public boolean hasReadClock() {
        return readsClock;
    }

    /** Whether a lock's routines may depend on what their caller left behind, so that other leftovers must be tried. */
    public boolean usesLeftovers() {
        return usesLeftovers;
    }

    /** Where a routine of the user's first used a register that it had not set, in words. */
    public Optional<String> unsetRegister() {
        return unsetRegister;
    }

    @Override
    public void before(GuestThread thread) {
        if (lock == null || unsetRegister.isPresent()) {
            return;
        }
        int start = thread.context.pc;
        if (reads[start] == null) {
            reads[start] = readsAt(start);
        }
        for (Read read : reads[start]) {
            noteRead(thread, read.register(), read.isCertain());
        }
    }

    @Override
    public void after(GuestThread thread, int op, List<Event.Access> accesses) {
        for (int i = 0; i < accesses.size(); i++) {
            Event.Access access = accesses.get(i);
            buffersStore |= access.isBuffered();
            if (lock != null) {
                touchesLock |= lock.owns(access.address());
                usesLeftovers |= !access.isWrite()
                        && access.address() >= AddressSpace.HEAP_LIMIT
                        && mayBeUnwritten(access, lock);
            }
        }
    }

    @Override
    public void kernelUses(GuestThread thread, int register) {
        if (lock != null) {
            noteRead(thread, register, true);
        }
    }

    @Override
    public void readsClock() {
        readsClock = true;
    }

    private Read[] readsAt(int start) {
        List<Read> all = new ArrayList<>();
        for (Op op :
                code.op(start).startsInstruction() ? code.instructionOf(start).ops() : List.<Op>of()) {
            if (!op.cancelsItself()) {
                // To set the low byte of a register reads the rest, which may never be looked at.
                all.add(new Read(op.left(), op.opcode() != Opcode.MERGE && op.opcode() != Opcode.SELECT));
                all.add(new Read(op.right(), true));
            }
            // A register that is only saved is still junk when it is fetched again, and is noticed then.
            if (op.opcode() != Opcode.STORE
                    || op.left() != Registers.RSP
                    || op.width().bytes() < Integer.BYTES) {
                all.add(new Read(op.third(), true));
            }
        }
        return all.stream()
                .filter(read -> Registers.holdsData(read.register()))
                .distinct()
                .toArray(Read[]::new);
    }

    private static boolean mayBeUnwritten(Event.Access load, LockTest lock) {
        return load.kind() == Event.Access.Kind.KERNEL
                || (byte) load.value() == (byte) (lock.leftovers().onStack() >>> (load.address() * Byte.SIZE));
    }

    private void noteRead(GuestThread thread, int register, boolean isCertain) {
        if (!Leftovers.isJunk(thread.context.registers[register]) || !thread.phase.isInLockRoutine()) {
            return;
        }
        usesLeftovers = true;
        Call call = new Call(state, thread);
        Instruction place = code.instructionOf(thread.context.pc);
        if (isCertain
                && unsetRegister.isEmpty()
                && !place.inLibrary()
                && thread.context.registers[register] == call.valueOf(register)) {
            unsetRegister = Optional.of(call.routine() + " uses " + RegisterName.of(register, place.spelling()) + " at "
                    + place.line().position() + " without having set it");
        }
    }

    /** Whether some way from the start of a routine reads a flag that it has not set. */
    private boolean testsFlagsFirst(long routine) {
        // A place, and whether only the carry is still the caller's there.
        record Visit(int index, boolean onlyCarry) {}
        Set<Visit> seen = new HashSet<>();
        Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(code.indexOf(routine), false)));
        while (!pending.isEmpty()) {
            Visit visit = pending.remove();
            if (visit.index() == Code.NOWHERE || visit.index() == code.size() || !seen.add(visit)) {
                continue;
            }
            Op op = code.op(visit.index());
            if (op.readsFlags()
                    && (!visit.onlyCarry()
                            || op.condition().isUnsigned()
                            || op.operation().usesFlags())) {
                return true;
            }
            boolean keepsCarry = op.opcode() == Opcode.INCREMENT || op.opcode() == Opcode.DECREMENT;
            if (!op.setsFlags() || keepsCarry) {
                boolean onlyCarry = visit.onlyCarry() || op.setsFlags();
                pending.add(new Visit(code.destinationOf(op), onlyCarry));
                pending.add(new Visit(op.opcode().mayFallThrough() ? visit.index() + 1 : Code.NOWHERE, onlyCarry));
            }
        }
        return false;
    }
}
