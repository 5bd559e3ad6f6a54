package lockstep.compare;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.cache.Latency;
import lockstep.machine.observe.Observer;
import lockstep.memory.Memory;

/**
 * A lock that tests before it sets has lost to one that only swaps, because the critical section is short. Both are
 * known by their traffic, and the cause by a second contest with a long section, which the tester must win.
 */
public record TtasLoss(Pair measured, Pair withLongSection) {
    /** A long critical section lasts as long as this many transfers. */
    private static final int LONG_SECTION = 50;

    /** In cycles. It keeps the second contest brief on a machine whose transfers are very slow. */
    private static final long LONGEST_SECTION = 100_000;

    /** With fewer, a waiter that swaps has the line to itself, and testing first has nothing to save. */
    private static final int FEWEST_CONTENDERS = 4;

    /** The driver's start accounts for a few reads. */
    private static final double NEGLIGIBLE_READS = 0.1;

    /** The scores of the two locks on one machine. */
    public record Pair(Score.Measured tester, Score.Measured swapper) {
        private boolean testerIsSlower() {
            return tester.cyclesPerAcquire() > swapper.cyclesPerAcquire();
        }

        private boolean testerHasMoreTraffic() {
            return tester.transfersPerAcquire() > swapper.transfersPerAcquire();
        }
    }

    /** One for each lock that has lost in this way, on the most cores on which it has. */
    public static List<TtasLoss> among(List<Score> scores) {
        List<Score.Measured> spinning = scores.stream()
                .filter(Score.Measured.class::isInstance)
                .map(Score.Measured.class::cast)
                .filter(TtasLoss::spinsOnItsOwnCore)
                .toList();
        Map<String, List<Pair>> lossesByLock = spinning.stream()
                .filter(TtasLoss::testsFirst)
                .flatMap(tester -> lossOf(tester, spinning).stream())
                .collect(Collectors.groupingBy(
                        loss -> loss.tester().contest().name(), LinkedHashMap::new, Collectors.toList()));
        return lossesByLock.values().stream()
                .flatMap(losses -> losses.stream().max(Comparator.comparingInt(TtasLoss::coresOf)).stream())
                .flatMap(loss -> confirmed(loss).stream())
                .toList();
    }

    private static int coresOf(Pair pair) {
        return pair.tester().contest().machine().cores();
    }

    private static boolean spinsOnItsOwnCore(Score.Measured score) {
        int threads = score.contest().threads();
        return !score.sleeps()
                && threads > 1
                && threads <= score.contest().machine().cores();
    }

    /** Most waiters read for each acquisition, and then they race: a queue lock's waiters read too, but keep order. */
    private static boolean testsFirst(Score.Measured score) {
        int waiters = score.contest().threads() - 1;
        return 2 * score.readsPerAcquire() > waiters && score.mostOvertaken() > waiters;
    }

    private static Optional<Pair> lossOf(Score.Measured tester, List<Score.Measured> rivals) {
        return rivals.stream()
                .filter(rival ->
                        rival.contest().machine().equals(tester.contest().machine()))
                .filter(rival -> rival.readsPerAcquire() < NEGLIGIBLE_READS)
                .map(swapper -> new Pair(tester, swapper))
                .filter(pair -> pair.testerIsSlower() && pair.testerHasMoreTraffic())
                .findFirst();
    }

    private static Optional<TtasLoss> confirmed(Pair loss) {
        Contest contest = loss.tester().contest();
        long critical = Math.min(
                LONGEST_SECTION, (long) LONG_SECTION * contest.machine().latency(Latency.TRANSFER));
        if (contest.critical() < critical
                && rerun(contest, critical) instanceof Score.Measured tester
                && rerun(loss.swapper().contest(), critical) instanceof Score.Measured swapper) {
            return Optional.of(new Pair(tester, swapper))
                    .filter(pair -> !pair.testerIsSlower() && !pair.testerHasMoreTraffic())
                    .map(pair -> new TtasLoss(loss, pair));
        }
        return Optional.empty();
    }

    private static Score rerun(Contest contest, long critical) {
        int threads = Math.max(FEWEST_CONTENDERS, contest.threads());
        return new Contest(
                        contest.program(),
                        contest.lock(),
                        contest.machine().withCores(threads),
                        threads,
                        critical,
                        contest.think())
                .run(Memory.STANDARD_LIMIT, Observer.NONE);
    }
}
