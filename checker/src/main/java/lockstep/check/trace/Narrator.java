package lockstep.check.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import lockstep.bytecode.Opcode;
import lockstep.check.harness.Call;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.step.StepListener;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.memory.AddressSpace;
import lockstep.memory.StoreBuffer;
import org.jspecify.annotations.Nullable;

/** Keeps what happens in a replay. Of a very long one it keeps the end, and the earlier steps that others could see. */
final class Narrator implements StepListener {
    private static final int MOST_EVENTS = 60_000;
    private static final int KEPT_LATEST = 10_000;
    private static final int KEPT_EARLIER = 10_000;

    private final State state;
    private final Code code;
    private final Laps laps;
    private final List<Event> events = new ArrayList<>();
    private int unitStart;
    private @Nullable Instruction caller;
    private long leftOut;

    Narrator(State state, Laps laps) {
        this.state = state;
        this.code = state.code();
        this.laps = laps;
    }

    boolean hasNews() {
        return !events.isEmpty();
    }

    /** What has happened since this was last called. */
    List<Event> take() {
        List<Event> happened = new ArrayList<>(events);
        if (leftOut > 0) {
            happened.add(
                    0,
                    new Event.Remark(
                            events.get(0).thread(),
                            String.format(Locale.ROOT, "%,d of the earlier steps are left out", leftOut)));
        }
        events.clear();
        leftOut = 0;
        return happened;
    }

    @Override
    public void before(GuestThread thread) {
        if (events.size() > MOST_EVENTS) {
            thinOut();
        }
        unitStart = events.size();
        caller = thread.context.nearestUserInstruction(code);
    }

    @Override
    public void after(GuestThread thread, int op, List<Event.Access> accesses) {
        Instruction instruction = code.instructionOf(op);
        laps.ran(thread, accesses);

        if (instruction.isWritten()
                && (code.op(op).startsInstruction() || code.op(op).opcode().kind() == Opcode.Kind.MEMORY)) {
            List<Event.Access> shown = new ArrayList<>(accesses.size());
            for (Event.Access access :
                    instruction.lastOp().opcode() == Opcode.SYSTEM_CALL ? List.<Event.Access>of() : accesses) {
                shown.add(withMissedStore(thread, access));
            }
            events.add(unitStart, new Event.Ran(thread.id, instruction, requireNonNull(caller), shown));
        }
    }

    @Override
    public void draining(GuestThread thread) {
        StoreBuffer buffer = thread.buffer;
        events.add(new Event.Drained(
                thread.id,
                Event.Access.of(true, buffer.address(0), buffer.size(0), buffer.value(0), Event.Access.Kind.PLAIN)));
    }

    @Override
    public void prints() {
        laps.printedFor(requireNonNull(caller));
    }

    @Override
    public void called(Call call) {
        remark(call.thread(), "calls " + call.routine());
    }

    @Override
    public void remark(GuestThread thread, String text) {
        events.add(new Event.Remark(thread.id, text));
    }

    private Event.Access withMissedStore(GuestThread thread, Event.Access access) {
        Event.Access noted = access;
        for (GuestThread other : access.isWrite() ? List.<GuestThread>of() : state.threads) {
            long newer = other.buffer.forward(access.address(), access.size(), access.value());
            noted = other != thread && newer != access.value()
                    ? access.missing(new Event.Pending(other.id, newer))
                    : noted;
        }
        return noted;
    }

    private void thinOut() {
        int latest = events.size() - KEPT_LATEST;
        List<Event> kept = new ArrayList<>();
        for (int i = 0; i < events.size(); i++) {
            if (i >= latest || !isLocal(events.get(i))) {
                kept.add(events.get(i));
            }
        }
        leftOut += events.size();
        events.clear();
        events.addAll(kept.subList(Math.max(0, kept.size() - KEPT_LATEST - KEPT_EARLIER), kept.size()));
        leftOut -= events.size();
    }

    private static boolean isLocal(Event event) {
        if (event instanceof Event.Ran ran) {
            return ran.accesses().isEmpty() || ran.accesses().get(0).address() >= AddressSpace.HEAP_LIMIT;
        }
        return event instanceof Event.Drained drained && drained.store().address() >= AddressSpace.HEAP_LIMIT;
    }
}
