package lockstep.check.property;

import lockstep.bytecode.Fault;
import lockstep.check.state.GuestThread;

/** What would end a real process with a signal: a bad address, a bad instruction, a division by zero. */
final class Crash extends Property {
    Crash() {
        super("fault");
    }

    static String describe(GuestThread thread, Fault fault) {
        return fault.kind().title() + " in thread " + thread.id + ": "
                + fault.reason().strip();
    }

    @Override
    void faulted(GuestThread thread, Fault fault) {
        if (fault.kind() != Fault.Kind.ASSERTION) {
            throw violated(describe(thread, fault), fault.kind().status());
        }
    }
}
