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
import lockstep.machine.observe.Ending;

/** Every thread sleeps, or spins, for ever. */
final class Deadlock extends Property {
    /** With its kind, it then fits on a line. */
    private static final int LONGEST_HEADLINE = 96;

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
        // A kernel's handlers and idle loops change memory, though nothing comes of it.
        isIdle |= state.scenario.isBare() && living.stream().allMatch(core -> stuck.contains(core.id));
        String party = state.scenario.isBare() ? "core" : "thread";
        if (!stuck.isEmpty() && !(isIdle && stuck.containsAll(movers.keySet()))) {
            throw violated(
                    "some " + party + "s can never go on, though the program does",
                    "",
                    living.stream()
                            .filter(thread -> stuck.contains(thread.id))
                            .map(thread -> Waiter.of(state, thread, Optional.ofNullable(movers.get(thread.id))))
                            .toList());
        }
        if (isIdle) {
            throw violated(
                    lap.isPresent()
                            ? "no " + party + " can ever go on"
                            : state.scenario.isBare() ? "no interrupt can come" : "every thread that is left is asleep",
                    Contract.of(state)
                            .flatMap(Contract::debt)
                            .map(debt -> "; " + debt)
                            .orElse(""),
                    living.stream()
                            .map(thread -> Waiter.of(state, thread, Optional.ofNullable(movers.get(thread.id))))
                            .toList());
        }
    }

    private Violation.Found violated(String lead, String debt, List<Waiter> waiters) {
        List<Waiter> cycle = Waiter.cycleAmong(waiters);
        String sentence = lead + ": "
                + waiters.stream()
                        .map(waiter -> waiter.name() + " " + waiter.summary())
                        .collect(Collectors.joining(", "));
        String headline = sentence.length() <= LONGEST_HEADLINE
                ? sentence
                : lead + (cycle.isEmpty() ? "" : ", and " + cycle.size() + " wait for each other");
        if (cycle.size() == 1 && cycle.get(0).holder().orElseThrow().hasLock()) {
            sentence = cycle.get(0).name() + " " + cycle.get(0).predicament();
            headline = sentence;
        }
        return new Violation.Found(new Violation(
                kind(), sentence + debt, headline + debt, Ending.DEADLOCK_STATUS, Optional.empty(), waiters));
    }
}
