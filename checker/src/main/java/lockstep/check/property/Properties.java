package lockstep.check.property;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import lockstep.bytecode.Fault;
import lockstep.check.contract.Contract;
import lockstep.check.harness.Call;
import lockstep.check.state.Event;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;

/** All that is demanded of a program. Each method tells every {@link Property}, and may throw a violation. */
public final class Properties {
    private static final List<Property> ALL = List.of(
            new FailedAssertion(),
            new MutualExclusion(),
            new BrokenContract(),
            new Deadlock(),
            new Livelock(),
            new UnboundedWaiting(),
            new PriorityInversion(),
            new DataRace(),
            new Crash(),
            new BrokenConvention(),
            new SanitizerFinding(Fault.Kind.BAD_ACCESS),
            new SanitizerFinding(Fault.Kind.MISUSE),
            new SanitizerFinding(Fault.Kind.UNINITIALISED));

    private final State state;
    private final List<Property> watchingAccesses;

    public Properties(State state) {
        this.state = state;
        this.watchingAccesses = ALL.stream()
                .filter(property -> property.watchesAccesses(state.scenario))
                .toList();
    }

    /** The names of the kinds of violation. */
    public static List<String> kinds() {
        return ALL.stream().map(Property::kind).toList();
    }

    public void accessed(GuestThread thread, Event.Access access) {
        for (int i = 0; i < watchingAccesses.size(); i++) {
            watchingAccesses.get(i).accessed(state, thread, access);
        }
    }

    public void faulted(GuestThread thread, Fault fault) {
        ALL.forEach(property -> property.faulted(state, thread, fault));
    }

    public void entered(GuestThread thread, OptionalInt intruded) {
        ALL.forEach(property -> property.entered(state, thread, intruded));
    }

    public void returned(Call call, BitSet changeable) {
        ALL.forEach(property -> property.returned(call, changeable));
    }

    public void breached(Call call, String circumstance) {
        ALL.forEach(property -> property.breached(call, circumstance));
    }

    public void exposed(String sentence) {
        ALL.forEach(property -> property.exposed(sentence));
    }

    public void strayed(Call call, String deed) {
        ALL.forEach(property -> property.strayed(call, deed));
    }

    public void collided(NextAccess first, NextAccess second) {
        ALL.forEach(property -> property.collided(state, first, second));
    }

    public void woke(GuestThread waker, GuestThread sleeper) {
        ALL.forEach(property -> property.woke(state, waker, sleeper));
    }

    public void stalled(Optional<Lap> lap) {
        if (Contract.of(state).filter(Contract::mayStall).isEmpty()) {
            ALL.forEach(property -> property.stalled(state, lap));
        }
    }
}
