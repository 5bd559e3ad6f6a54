package lockstep.check.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import lockstep.bytecode.Opcode;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.check.step.StepListener;
import lockstep.link.Code;
import lockstep.link.Instruction;
import lockstep.memory.StoreBuffer;
import org.jspecify.annotations.Nullable;

/** Turns what happens in a replay into events. */
final class Narrator implements StepListener {

    private final State state;
    private final Code code;
    private final Laps laps;
    private final EventLog events = new EventLog();
    private int unitStart;
    private @Nullable Instruction caller;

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
        return events.take();
    }

    @Override
    public void before(GuestThread thread) {
        events.beginUnit(thread.id);
        unitStart = events.size();
        caller = thread.context.nearestUserInstruction(code);
    }

    @Override
    public void after(GuestThread thread, int op, List<Event.Access> accesses) {
        Instruction instruction = code.instructionOf(op);
        laps.ran(thread, instruction, accesses);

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
        events.beginUnit(thread.id);
        events.add(
                events.size(),
                new Event.Drained(
                        thread.id,
                        Event.Access.of(
                                true, buffer.address(0), buffer.size(0), buffer.value(0), Event.Access.Kind.PLAIN)));
    }

    @Override
    public void prints() {
        laps.printedFor(requireNonNull(caller));
    }

    @Override
    public void remark(GuestThread thread, String text) {
        events.add(events.size(), new Event.Remark(thread.id, text));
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
}
