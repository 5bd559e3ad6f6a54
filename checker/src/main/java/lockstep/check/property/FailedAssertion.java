package lockstep.check.property;

import lockstep.bytecode.Fault;
import lockstep.check.state.GuestThread;

/** C's {@code assert} and {@code abort}, and the instructions {@code assert} and {@code assert_eq}. */
final class FailedAssertion extends Property {
    FailedAssertion() {
        super("assertion");
    }

    @Override
    void faulted(GuestThread thread, Fault fault) {
        if (fault.kind() == Fault.Kind.ASSERTION) {
            throw violated(Crash.describe(thread, fault));
        }
    }
}
