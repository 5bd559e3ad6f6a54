package lockstep.check.property;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.bytecode.Fault;
import lockstep.check.harness.Call;
import lockstep.check.scenario.Scenario;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/**
 * One kind of violation. It overrides the events that it cares about, and throws {@link #violated} at one that breaks
 * it. Anything that it must remember from one step to the next belongs in the {@link State}.
 */
abstract class Property {
    private final String kind;
    private final int status;

    /** One that ends a run as a failed assertion does. */
    Property(String kind) {
        this(kind, Fault.Kind.ASSERTION.status());
    }

    Property(String kind, int status) {
        this.kind = kind;
        this.status = status;
    }

    final String kind() {
        return kind;
    }

    final Violation.Found violated(String sentence) {
        return new Violation.Found(new Violation(kind, sentence, sentence, status, Optional.empty(), List.of()));
    }

    final Violation.Found violated(String sentence, Fault fault) {
        return new Violation.Found(
                new Violation(kind, sentence, sentence, fault.kind().status(), Optional.of(fault.kind()), List.of()));
    }

    /** Whether it wants to hear of every access, which slows a search. */
    boolean watchesAccesses(Scenario scenario) {
        return false;
    }

    void accessed(State state, GuestThread thread, Event.Access access) {}

    /** A thread has done what ends a run. */
    void faulted(State state, GuestThread thread, Fault fault) {}

    /** A thread has entered the critical section. {@code intruded} is another that was in it. */
    void entered(State state, GuestThread thread, OptionalInt intruded) {}

    /** A routine under test has returned. Of the registers that its caller relies on, only some could have changed. */
    void returned(Call call, BitSet changeable) {}

    /** It has returned when its contract does not allow that, as {@code circumstance} says. */
    void breached(Call call, String circumstance) {}

    /** A caller has found the wrong value in the data that the primitive protects, as a sentence says. */
    void exposed(String sentence) {}

    /** A routine never will, since it has done what {@code deed} says. */
    void strayed(Call call, String deed) {}

    /** Two threads can each go next, and no synchronisation excuses what they would do. */
    void collided(State state, NextAccess first, NextAccess second) {}

    /** A thread has woken one that has seen others passed over. */
    void woke(State state, GuestThread waker, GuestThread sleeper) {}

    /** No thread can move, or the threads can go round a lap for ever. */
    void stalled(State state, Optional<Lap> lap) {}
}
