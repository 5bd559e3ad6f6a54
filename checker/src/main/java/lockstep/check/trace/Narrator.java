package lockstep.check.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lockstep.bytecode.Opcode;
import lockstep.check.board.StackUse;
import lockstep.check.harness.ProtectedData;
import lockstep.check.lookahead.Plan;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.step.StepListener;
import lockstep.kernel.Service;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.link.Program;
import lockstep.link.Symbols;
import lockstep.memory.AddressSpace;
import lockstep.memory.StoreBuffer;
import lockstep.object.Role;
import lockstep.provenance.Provenance;
import org.jspecify.annotations.Nullable;

/** Turns what happens in a replay into events. */
final class Narrator implements StepListener {
    private static final String DATA = "the protected data";

    final OrderLog order = new OrderLog();
    private final State state;
    private final Code code;
    private final Provenance provenance;
    private final Optional<ProtectedData> data;
    private final Laps laps;
    private final EventLog events = new EventLog();
    private final CallNarrator calls;
    private final Optional<CoreNarrator> cores;

    /** The latest store that has been told as buffered, for each thread and address. */
    private final Map<List<Long>, Event.Named> buffered = new HashMap<>();

    /** The names of the words of stacks that others have used. Only there is an owner's access ever told. */
    private final Map<Long, Supplier<String>> lent = new HashMap<>();

    private boolean isInLap;
    private boolean isSkimming;
    private int unitStart;
    private @Nullable Instruction caller;

    /** Whether the unit is a part of the library's workings, which mean nothing to the user. */
    private boolean isHidden;

    Narrator(State state, Laps laps, Optional<ProtectedData> data) {
        this.data = data;
        this.state = state;
        this.code = state.code();
        this.provenance = state.provenance.orElseThrow();
        this.laps = laps;
        this.calls = new CallNarrator(state, events);
        this.cores =
                Optional.of(state).filter(any -> state.scenario.isBare()).map(bare -> new CoreNarrator(bare, events));
    }

    boolean hasNews() {
        return !events.isEmpty();
    }

    /** What has happened since this was last called. */
    List<Event> take() {
        return events.take();
    }

    /** While it skims, instructions are counted and not told. */
    void skim(boolean skims) {
        isSkimming = skims;
    }

    void lapBegins(GuestThread thread) {
        isInLap = true;
        remark(thread, "from here, for ever:");
    }

    @Override
    public void before(GuestThread thread) {
        events.beginUnit(thread.id);

        cores.ifPresent(known -> known.before(thread));
        unitStart = events.size();
        caller = thread.context.nearestUserInstruction(code);
        Instruction instruction = code.instructionOf(thread.context.pc);
        isHidden = calls.isInUsersCall(thread)
                || instruction.has(Role.RECORDS)
                || (instruction.annotations().verb() != null && !caller.inLibrary());
    }

    @Override
    public void after(GuestThread thread, int op, List<Event.Access> accesses) {
        Instruction instruction = code.instructionOf(op);
        laps.ran(thread, instruction, accesses);
        if (state.scenario.isWeak() && instruction.lastOp().opcode() == Opcode.SYSTEM_CALL) {
            accesses.forEach(access -> order.byKernel(
                    thread.id, requireNonNull(caller), access.isWrite(), access.address(), access.size()));
        }
        if (isInLap
                && thread.context.pc < op
                && instruction.ops().stream().anyMatch(each -> each.opcode() == Opcode.WATCH)) {
            calls.waits(thread);
        }
        boolean begins = code.op(op).startsInstruction();
        if (isSkimming) {
            events.skip(instruction, begins);
        } else if (instruction.isWritten() && (begins || code.op(op).opcode().kind() == Opcode.Kind.MEMORY)) {
            List<Event.Access> shown = new ArrayList<>(accesses.size());
            List<Event.Named> named = new ArrayList<>(0);
            for (Event.Access access :
                    instruction.lastOp().opcode() == Opcode.SYSTEM_CALL ? List.<Event.Access>of() : accesses) {
                shown.add(withMissedStore(thread, access));
                if (!(isHidden && instruction.inLibrary()) && !(cores.isPresent() && usesStack(instruction))) {
                    named(
                                    thread,
                                    shown.get(shown.size() - 1),
                                    instruction.inLibrary()
                                            && !requireNonNull(caller).inLibrary())
                            .ifPresent(named::add);
                }
            }
            events.add(unitStart, new Event.Ran(thread.id, instruction, requireNonNull(caller), begins, shown, named));
            for (Event.Named store : named) {
                if (store.access().isBuffered()) {
                    buffered.put(List.of((long) thread.id, store.access().address()), store);
                }
            }
        }
        cores.ifPresent(known -> known.after(thread, op));
    }

    /** A kernel's stacks lie among its variables. */
    static boolean usesStack(Instruction instruction) {
        return instruction.ops().stream()
                .filter(op -> op.opcode().kind() == Opcode.Kind.MEMORY)
                .allMatch(StackUse::isOnStack);
    }

    @Override
    public void interrupted(GuestThread core, long address, String cause) {
        laps.interrupted(core);
        cores.orElseThrow().interrupted(core, address, cause);
    }

    @Override
    public void pushed(long word) {
        laps.pushed(word);
    }

    @Override
    public void draining(GuestThread thread, int entry) {
        StoreBuffer buffer = thread.buffer;
        Event.Access store = Event.Access.of(
                true, buffer.address(entry), buffer.size(entry), buffer.value(entry), Event.Access.Kind.PLAIN);
        events.beginUnit(thread.id);
        Optional<Event.Named> named = Optional.ofNullable(buffered.get(List.of((long) thread.id, store.address())))
                .map(made -> new Event.Named(
                        store, made.place(), provenance.places.pointer(store.value(), store.size()), made.isOwn()));
        boolean overtakes = IntStream.range(0, entry).anyMatch(older -> !thread.owns(buffer.address(older)));
        events.add(new Event.Drained(thread.id, store, named, overtakes));
        if (state.scenario.isWeak()) {
            order.drained(thread.id, store);
        }
        if (state.scenario.test().filter(test -> test.isInData(store.address())).isPresent()
                && state.scenario.isWeak()) {
            remark(thread, "its write of " + DATA + " drains");
        }
    }

    @Override
    public void passed(GuestThread thread, int op, List<Event.Access> accesses) {
        order.passed(thread.id, op == Code.NOWHERE ? Optional.empty() : Optional.of(requireNonNull(caller)), accesses);
        if (op == Code.NOWHERE) {
            tellOfData(thread, accesses.get(0));
        }
    }

    @Override
    public void overtakes(GuestThread thread, Plan.Overtaken earlier) {
        if (earlier.access().hasAddress()) {
            order.putOff(thread.id, placeOf(earlier.op()), earlier.access());
        }
    }

    @Override
    public void ranAhead(GuestThread thread, int op, int position, List<Event.Access> accesses) {
        Optional<Instruction> place = placeOf(op);
        order.ranAhead(thread.id, position, place, accesses);
        if (place.isEmpty()) {
            tellOfData(thread, accesses.get(0));
            return;
        }
        Instruction instruction = place.get();
        List<Event.Named> named = accesses.stream()
                .flatMap(access -> named(thread, withMissedStore(thread, access), false).stream())
                .toList();
        events.beginUnit(thread.id);
        if (instruction.isWritten()
                && (accesses.isEmpty()
                        || named.stream()
                                .anyMatch(each -> !each.isOwn()
                                        || lent.containsKey(each.access().address())))) {
            events.add(new Event.Ran(thread.id, instruction, instruction, true, accesses, named));
        }
    }

    @Override
    public void tookBack(GuestThread thread, int position) {
        order.tookBack(thread.id, position);
        remark(thread, "takes back what it did early");
    }

    @Override
    public void revoked(GuestThread thread, long from, long to) {
        if (state.scenario.isWeak()) {
            order.byKernel(thread.id, requireNonNull(caller), true, from, (int) (to - from));
        }
    }

    private Optional<Instruction> placeOf(int op) {
        return op == Code.NOWHERE ? Optional.empty() : Optional.of(code.instructionOf(op));
    }

    private void tellOfData(GuestThread thread, Event.Access access) {
        events.beginUnit(thread.id);
        if (access.timing() != Event.Access.Timing.DONE_EARLY) {
            remark(
                    thread,
                    (access.isWrite() ? "writes " : "reads ") + DATA + ": "
                            + data.orElseThrow().describe(access)
                            + (access.isBuffered()
                                    ? " (buffered)"
                                    : access.timing() == Event.Access.Timing.EARLY ? " (early)" : ""));
        }
    }

    @Override
    public void entersKernel(GuestThread thread, Service service) {
        calls.entersKernel(thread, service);
    }

    @Override
    public void prints(GuestThread thread, String bytes) {
        laps.printedFor(requireNonNull(caller));
        calls.prints(thread, bytes);
    }

    @Override
    public void wakes(GuestThread thread, int sleeper) {
        calls.wakes(thread, sleeper);
    }

    @Override
    public void sleeps(GuestThread thread) {
        calls.sleeps(thread);
    }

    @Override
    public void remark(GuestThread thread, String text) {
        events.add(new Event.Remark(thread.id, text));
    }

    /** Constants are not worth a name, and nor is what the library keeps for itself in a call of the user's. */
    private Optional<Event.Named> named(GuestThread thread, Event.Access access, boolean isInCall) {
        Program program = state.scenario.program();
        long address = access.address();
        boolean isOwn = thread.owns(address);
        if (address < program.layout().dataStart()
                || (isInCall
                        && (isOwn
                                || program.symbols()
                                        .containing(address)
                                        .filter(Symbols.Entry::inLibrary)
                                        .isPresent()))) {
            return Optional.empty();
        }
        Supplier<String> place = isOwn
                ? () -> lent.getOrDefault(address, () -> "a local").get()
                : provenance.places.at(address, access.size());
        if (!isOwn && address >= AddressSpace.HEAP_LIMIT) {
            lent.put(address, place);
        }
        return Optional.of(
                new Event.Named(access, place, provenance.places.pointer(access.value(), access.size()), isOwn));
    }

    private Event.Access withMissedStore(GuestThread thread, Event.Access access) {
        Event.Access noted = access;
        for (GuestThread other : access.isWrite() || access.timing() == Event.Access.Timing.DONE_EARLY
                ? List.<GuestThread>of()
                : state.threads) {
            long newer = other.buffer.forward(access.address(), access.size(), access.value());
            noted = other != thread && newer != access.value()
                    ? access.missing(new Event.Pending(
                            () -> provenance.threads.areByRoutine()
                                    ? provenance.threads.of(other.id)
                                    : "core " + other.id,
                            newer))
                    : noted;
        }
        return noted;
    }
}
