package lockstep.check.property;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import lockstep.check.state.GuestThread;
import lockstep.check.state.State;
import lockstep.kernel.Wait;
import lockstep.link.Instruction;
import lockstep.link.Symbols;
import lockstep.machine.observe.Ending;
import lockstep.object.Role;

/** Every thread sleeps, or spins, for ever. */
final class Deadlock extends Property {
    Deadlock() {
        super(Violation.DEADLOCK, Ending.DEADLOCK_STATUS);
    }

    @Override
    void stalled(State state, Optional<Lap> lap) {
        if (lap.map(Lap::isIdle).orElse(true)) {
            Map<Integer, OptionalLong> movers = lap.map(Lap::movers).orElse(Map.of());
            throw violated((lap.isEmpty() ? "every thread that is left is asleep: " : "no thread can ever go on: ")
                    + state.threads.stream()
                            .filter(thread -> thread.phase != GuestThread.Phase.ENDED)
                            .map(thread -> "thread " + thread.id + " " + activity(state, thread, movers))
                            .collect(Collectors.joining(", ")));
        }
    }

    private static String activity(State state, GuestThread thread, Map<Integer, OptionalLong> movers) {
        Symbols symbols = state.scenario.program().symbols();
        Wait wait = state.waitOf(thread);
        if (wait instanceof Wait.Futex futex) {
            Instruction place = state.code().instructionOf(thread.context.pc);
            return place.has(Role.JOIN)
                    ? "waits in "
                            + symbols.containing(place.address()).orElseThrow().name()
                    : "waits on " + symbols.describe(futex.address());
        }
        if (wait instanceof Wait.Parked) {
            return "is parked";
        }
        OptionalLong polled = movers.get(thread.id);
        if (polled == null) {
            return "waits for a core";
        }
        return polled.isPresent() ? "spins on " + symbols.describe(polled.getAsLong()) : "loops";
    }
}
