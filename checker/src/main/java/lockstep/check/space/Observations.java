package lockstep.check.space;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lockstep.bytecode.Op;
import lockstep.bytecode.Opcode;
import lockstep.bytecode.Registers;
import lockstep.check.harness.Call;
import lockstep.check.scenario.Leftovers;
import lockstep.check.scenario.PrimitiveTest;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.RegisterName;
import lockstep.check.state.State;
import lockstep.check.step.StepListener;
import lockstep.cpu.Context;
import lockstep.kernel.Service;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.memory.AddressSpace;
import lockstep.object.Role;
import org.jspecify.annotations.Nullable;

/** Notes what a search sees on its way that a verdict should mention. */
public final class Observations implements StepListener {
    private final State state;
    private final Code code;
    private final @Nullable PrimitiveTest test;
    private final EnumSet<Observed.Fact> facts = EnumSet.noneOf(Observed.Fact.class);
    private final Set<Conduct> conduct = new HashSet<>();
    private Optional<String> unsetRegister = Optional.empty();

    /** What the instruction at each operation reads, worked out when it first runs. */
    private final Read[][] reads;

    private record Read(int register, boolean isCertain) {}

    public Observations(State state) {
        this.state = state;
        this.code = state.code();
        this.reads = new Read[code.size()][];
        this.test = state.scenario.test().orElse(null);
        note(
                Observed.Fact.USES_LEFTOVERS,
                test != null
                        && test.checked().stream()
                                .anyMatch(routine -> CallersFlags.areTestedBy(code, routine.address())));
    }

    /** What has been seen since this was last called. */
    public Observed take() {
        Observed seen = facts.isEmpty() && conduct.isEmpty()
                ? Observed.NOTHING
                : new Observed(EnumSet.copyOf(facts), unsetRegister, Set.copyOf(conduct));
        conduct.clear();
        facts.clear();
        unsetRegister = Optional.empty();
        return seen;
    }

    private void note(Observed.Fact fact, boolean holds) {
        if (holds) {
            facts.add(fact);
        }
    }

    @Override
    public void before(GuestThread thread) {
        if (test == null || unsetRegister.isPresent()) {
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
        if (code.confinement() != null) {
            noteEntry(op, thread.context);
        }
        if (code.isRiscV(op)) {
            Instruction instruction = code.instructionOf(op);
            note(
                    Observed.Fact.RUNS_RISC_V,
                    instruction.isWritten() && (!instruction.inLibrary() || instruction.has(Role.SYNCHRONISATION)));
        }
        for (int i = 0; i < accesses.size(); i++) {
            Event.Access access = accesses.get(i);
            note(Observed.Fact.REORDERS, access.isBuffered());
            if (test != null) {
                note(Observed.Fact.TOUCHES_OBJECT, test.owns(access.address()));
                note(
                        Observed.Fact.USES_LEFTOVERS,
                        !access.isWrite()
                                && access.address() >= AddressSpace.HEAP_LIMIT
                                && mayBeUnwritten(access, test));
            }
        }
    }

    @Override
    public void passed(GuestThread thread, int op, List<Event.Access> accesses) {
        note(Observed.Fact.REORDERS, accesses.stream().anyMatch(Event.Access::isBuffered));
    }

    @Override
    public void ranAhead(GuestThread thread, int op, int position, List<Event.Access> accesses) {
        facts.add(Observed.Fact.REORDERS);
    }

    @Override
    public void contends() {
        facts.add(Observed.Fact.CONTENDS);
    }

    @Override
    public void kernelUses(GuestThread thread, int register) {
        if (test != null) {
            noteRead(thread, register, true);
        }
    }

    @Override
    public void entersKernel(GuestThread thread, Service service) {
        note(Observed.Fact.OPENS_FILE, service.opensFile());
        note(
                Observed.Fact.MAPS_STACK,
                service == Service.THREAD_CREATE_SIZED
                        && thread.context.registers[Registers.RDX] > AddressSpace.stackBytes(0));
        note(Observed.Fact.OPENS_FILE, service == Service.OPEN || service == Service.OPENAT);
        note(Observed.Fact.COUNTS_PROCESSORS, service == Service.PROCESSORS);
        if (code.confinement() != null) {
            conduct.add(new Conduct.Calls(thread.context.pc, service));
        }
        if (state.scenario.isWeak() && !state.runsAlone()) {
            Instruction place = code.instructionOf(thread.context.pc);
            note(Observed.Fact.FENCES_BY_CALL, !place.has(Role.SYNCHRONISATION) && !place.has(Role.INDIVISIBLE));
        }
    }

    @Override
    public void sleeps(GuestThread thread) {
        if (code.confinement() != null) {
            conduct.add(new Conduct.Sleeps(thread.context.pc));
        }
    }

    @Override
    public void callsIndivisibly(boolean acquires) {
        note(Observed.Fact.TAKES_LOCKS, acquires);
        facts.add(Observed.Fact.USES_CONTRACTS);
    }

    @Override
    public void mayHaveReused() {
        facts.add(Observed.Fact.MAY_REUSE);
    }

    @Override
    public void timesOut() {
        facts.add(Observed.Fact.TIMES_OUT);
    }

    @Override
    public void readsClock() {
        facts.add(Observed.Fact.READS_CLOCK);
    }

    @Override
    public void passesBadAddress() {
        facts.add(Observed.Fact.PASSES_BAD_ADDRESS);
    }

    private void noteEntry(int op, Context context) {
        Instruction next = code.instructionOf(context.pc);
        boolean leaves = code.isConfined(op)
                ? !code.isConfined(context.pc) && !code.isOutsideConfined(context.pc)
                : code.isOfDriver(op) && !code.isOutsideConfined(op) && next.inLibrary();
        if (leaves) {
            // A bridge to the other spelling has its destination in a register.
            conduct.add(new Conduct.Enters(
                    op, next.isWritten() ? next.address() : context.registers[Registers.DESTINATION]));
        }
    }

    private Read[] readsAt(int start) {
        List<Read> all = new ArrayList<>();
        // A bridge only moves registers, and the harness does not look at what a routine returns.
        boolean counts =
                code.op(start).startsInstruction() && code.instructionOf(start).isWritten();
        for (Op op : counts ? code.instructionOf(start).ops() : List.<Op>of()) {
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

    private static boolean mayBeUnwritten(Event.Access load, PrimitiveTest test) {
        return load.kind() == Event.Access.Kind.KERNEL
                || (byte) load.value() == (byte) (test.leftovers().onStack() >>> (load.address() * Byte.SIZE));
    }

    private void noteRead(GuestThread thread, int register, boolean isCertain) {
        if (!Leftovers.isJunk(thread.context.registers[register]) || !thread.phase.isInCall()) {
            return;
        }
        facts.add(Observed.Fact.USES_LEFTOVERS);
        Call call = new Call(state, thread);
        Instruction place = code.instructionOf(thread.context.pc);
        if (isCertain
                && unsetRegister.isEmpty()
                && !place.inLibrary()
                && thread.context.registers[register] == call.valueOf(register)) {
            unsetRegister = Optional.of(call.routine().name() + " uses " + RegisterName.of(register, place.spelling())
                    + " at " + place.origin().position() + " without having set it");
        }
    }
}
