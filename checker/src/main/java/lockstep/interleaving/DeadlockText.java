package lockstep.interleaving;

import java.util.List;
import java.util.stream.Collectors;
import lockstep.check.property.Waiter;
import lockstep.provenance.CallSite;
import lockstep.text.PlainText;
import lockstep.text.Wrapping;

/** Says who holds what and who waits, with the threads of a cycle first. */
public final class DeadlockText {
    private DeadlockText() {}

    /** It is empty if the violation's own sentence has said it all. */
    public static String of(List<Waiter> waiters) {
        if (waiters.size() == 1 && waiters.get(0).holder().isEmpty()) {
            return "";
        }
        List<Waiter> cycle = Waiter.cycleAmong(waiters);
        List<Waiter> others =
                waiters.stream().filter(waiter -> !cycle.contains(waiter)).toList();
        return block(cycle.size() > 1 ? "These wait for each other, in a cycle:" : "This waits for itself:", cycle)
                + block(cycle.isEmpty() ? "In the end:" : "And behind them:", others);
    }

    /** What one does, after its name. */
    public static String plightOf(Waiter waiter) {
        return PlainText.visible(
                (waiter.holds().isEmpty() ? "" : "holds " + String.join(", ", waiter.holds()) + " and ")
                        + waiter.predicament());
    }

    private static String block(String heading, List<Waiter> waiters) {
        return waiters.isEmpty()
                ? ""
                : heading + "\n"
                        + waiters.stream()
                                .map(waiter -> Wrapping.lines("  "
                                        + PlainText.visible(waiter.name()
                                                + waiter.place()
                                                        .map(place -> ", at "
                                                                + new CallSite(waiter.thread(), place).position()
                                                                + ",")
                                                        .orElse(""))
                                        + " " + plightOf(waiter)))
                                .collect(Collectors.joining());
    }
}
