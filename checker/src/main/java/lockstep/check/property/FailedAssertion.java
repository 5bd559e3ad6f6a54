package lockstep.check.property;

import lockstep.bytecode.Fault;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** C's {@code assert} and {@code abort}, and the instructions {@code assert} and {@code assert_eq}. */
final class FailedAssertion extends Property {
    FailedAssertion() {
        super(Violation.ASSERTION);
    }

    @Override
    void faulted(State state, GuestThread thread, Fault fault) {
        if (fault.kind() == Fault.Kind.ASSERTION) {
            throw violated(Crash.describe(state, thread, fault));
        }
    }
}
