package lockstep.check.property;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import lockstep.check.contract.Contract;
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
        Set<Integer> stuck = lap.map(Lap::stuck).orElse(Set.of());
        Map<Integer, OptionalLong> movers = lap.map(Lap::movers).orElse(Map.of());
        List<GuestThread> living = state.threads.stream()
                .filter(thread -> thread.phase != GuestThread.Phase.ENDED)
                .toList();
        boolean isIdle = lap.map(Lap::isIdle).orElse(true);
        if (!stuck.isEmpty() && !(isIdle && stuck.containsAll(movers.keySet()))) {
            throw violated("some threads can never go on, though the program does: "
                    + activities(
                            state,
                            living.stream()
                                    .filter(thread -> stuck.contains(thread.id))
                                    .toList(),
                            movers));
        }
        if (isIdle) {
            throw violated((lap.isEmpty() ? "every thread that is left is asleep: " : "no thread can ever go on: ")
                    + activities(state, living, movers)
                    + Contract.of(state)
                            .flatMap(Contract::debt)
                            .map(debt -> "; " + debt)
                            .orElse(""));
        }
    }

    private static String activities(State state, List<GuestThread> threads, Map<Integer, OptionalLong> movers) {
        return threads.stream()
                .map(thread -> "thread " + thread.id + " " + activity(state, thread, movers))
                .collect(Collectors.joining(", "));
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
