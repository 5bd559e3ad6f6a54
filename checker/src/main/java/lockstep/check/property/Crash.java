package lockstep.check.property;

import lockstep.bytecode.Fault;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** What would end a real process with a signal: a bad address, a bad instruction, a division by zero. */
final class Crash extends Property {
    Crash() {
        super("fault");
    }

    static String describe(State state, GuestThread thread, Fault fault) {
        return fault.kind().title() + " in " + state.nameOfThread(thread.id) + ": "
                + fault.reason().strip();
    }

    @Override
    void faulted(State state, GuestThread thread, Fault fault) {
        if (fault.kind() != Fault.Kind.ASSERTION
                && fault.kind() != Fault.Kind.CONVENTION
                && !fault.kind().needsSanitizer()) {
            throw violated(describe(state, thread, fault), fault);
        }
    }
}
