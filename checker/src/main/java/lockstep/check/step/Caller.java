package lockstep.check.step;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.bytecode.Ordering;
import lockstep.check.contract.Contract;
import lockstep.check.harness.Call;
import lockstep.check.harness.Harness;
import lockstep.check.property.Properties;
import lockstep.check.scenario.Primitive;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.link.Code;
import lockstep.link.Instruction;

/**
 * Makes the harness's part of a move: a call, a return or a thread's end. The properties and the listener hear of each.
 */
final class Caller {
    private final State state;
    private final Code code;
    private final Step step;
    private final Harness harness;
    private final Properties properties;
    private final SearchProcessor processor;
    private final BitSet watched;

    Caller(State state, Step step, Harness harness, Properties properties, SearchProcessor processor) {
        this.state = state;
        this.code = state.code();
        this.step = step;
        this.harness = harness;
        this.properties = properties;
        this.processor = processor;
        this.watched = Harness.watchedRegisters(code);
    }

    void call(GuestThread thread) {
        step.units++;
        step.listener.remark(thread, harness.call(thread, step::choose));
    }

    void takeReturn(GuestThread thread) {
        Call call = new Call(state, thread);
        Instruction place = code.instructionOf(thread.context.pc);
        if (!place.inLibrary()
                || place.address() != code.exitAddress(place.spelling().isRiscV())) {
            properties.strayed(call, "ran off the end of its code, when it should have returned");
        }
        properties.returned(call, watched);
        Contract contract = harness.contract;
        if (!call.isInit()) {
            Optional.of(contract.remark(thread))
                    .filter(text -> !text.isEmpty())
                    .ifPresent(text -> step.listener.remark(thread, text));
            contract.returned(thread).ifPresent(circumstance -> properties.breached(call, circumstance));
        }
        boolean enters = call.takesLock();
        harness.returned(call);
        if (enters) {
            processor.marked(
                    true,
                    call.test().primitive() == Primitive.LOCK
                            ? state.criticalSection.mark(thread.id, true)
                            : OptionalInt.empty());
        }
    }

    void retire(GuestThread thread) {
        if (thread.phase == GuestThread.Phase.HOLDING) {
            step.listener.remark(thread, "stays inside for ever");
        }
        harness.contract.retired(thread);
        thread.routine = 0;
        thread.unfenced.fence(Ordering.ALL);
        processor.exit(0);
    }
}
