package lockstep.check.property;

import lockstep.bytecode.Fault;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.sanitize.Sanitizer;

/** One of the kinds of violation that the {@link Sanitizer} finds, in a search as in a timed run. */
final class SanitizerFinding extends Property {
    SanitizerFinding(Fault.Kind kind) {
        super(kind.title());
    }

    @Override
    void faulted(State state, GuestThread thread, Fault fault) {
        if (fault.kind().title().equals(kind())) {
            throw violated(fault.reason(), fault);
        }
    }
}
