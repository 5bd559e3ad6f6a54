package lockstep.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import lockstep.cache.Latency;
import lockstep.compare.Contest;
import lockstep.compare.Score;
import lockstep.compare.TtasLoss;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** Says why a lock that tests before it sets has lost to one that only swaps. */
final class TtasLossText {
    private TtasLossText() {}

    /** A paragraph with each lock's figures, and then one with the reason, which they share. */
    static List<String> paragraphs(List<TtasLoss> ttasLosses) {
        return Stream.concat(
                        ttasLosses.stream().map(TtasLossText::figures),
                        ttasLosses.stream().limit(1).map(TtasLossText::reason))
                .toList();
    }

    private static String figures(TtasLoss loss) {
        Score.Measured tester = loss.measured().tester();
        Score.Measured swapper = loss.measured().swapper();
        TtasLoss.Pair longer = loss.withLongSection();
        return String.format(
                Locale.ROOT,
                "%s loses to %s on %s: an acquisition takes %.1f transfers to read and %.1f to write, against %.1f to"
                        + " write. With --critical %d on %s it wins, by %s cycles to %s.",
                tester.contest().name(),
                swapper.contest().name(),
                cores(tester),
                tester.readsPerAcquire(),
                tester.writesPerAcquire(),
                swapper.writesPerAcquire(),
                longer.tester().contest().critical(),
                cores(longer.tester()),
                cost(longer.tester()),
                cost(longer.swapper()));
    }

    private static String reason(TtasLoss loss) {
        Contest contest = loss.measured().tester().contest();
        return "Testing before setting saves transfers only while the lock is held, and a critical section of "
                + Wording.count(contest.critical(), "cycle")
                + " is too short to make up for the hand-over. There, each waiter fetches the lock's cache line to"
                + " read it, and one that sees it free must ask again to write, where a plain swap asks once. The line"
                + " serves one request at a time, in "
                + Wording.count(contest.machine().latency(Latency.TRANSFER), "cycle")
                + ", so the extra ones delay the next holder.";
    }

    private static String cores(Score score) {
        return Wording.count(score.contest().machine().cores(), "core");
    }

    private static String cost(Score.Measured score) {
        return PlainText.grouped(Math.round(score.cyclesPerAcquire()));
    }
}
