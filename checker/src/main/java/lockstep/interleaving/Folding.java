package lockstep.interleaving;

import java.util.ArrayList;
import java.util.List;
import lockstep.check.state.Event;
import lockstep.text.Wording;

/** Tells a loop by its first round, and one row with a count for the rest. */
final class Folding {
    private static final int LONGEST_ROUND = 24;
    private static final int FEWEST_ROUNDS = 3;

    private Folding() {}

    static List<Row> fold(List<Row> rows) {
        List<Row> folded = new ArrayList<>();
        for (int start = 0; start < rows.size(); ) {
            int length = 1;
            int rounds = 1;
            for (int period = 1; period <= LONGEST_ROUND; period++) {
                int found = roundsOf(rows, start, period);
                if (found >= FEWEST_ROUNDS && found * period > rounds * length) {
                    length = period;
                    rounds = found;
                }
            }
            List<Row> loop = rows.subList(start, start + length * rounds);
            folded.addAll(rounds == 1 ? withGap(loop.get(0)) : told(loop, length));
            start += loop.size();
        }
        return folded;
    }

    /** The last row of all is what goes wrong, and stands alone unless it says nothing new. */
    private static int roundsOf(List<Row> rows, int start, int period) {
        int end = start + period;
        while (end < rows.size()
                && rows.get(end).isLike(rows.get(end - period))
                && (end < rows.size() - 1
                        || rows.get(end).notes().equals(rows.get(end - period).notes()))) {
            end++;
        }
        return (end - start) / period;
    }

    private static List<Row> withGap(Row row) {
        return row.gap()
                .map(gap -> List.of(
                        row,
                        Row.remark(row.thread(), Wording.countIs(gap.steps(), "more step") + " left out", List.of())))
                .orElse(List.of(row));
    }

    private static List<Row> told(List<Row> loop, int length) {
        List<Row> first = loop.subList(0, length);
        List<Row> last = loop.subList(loop.size() - length, loop.size());
        long rounds = loop.size() / length
                + loop.stream()
                        .flatMap(row -> row.gap().stream())
                        .mapToLong(gap -> roundsIn(gap, first))
                        .sum();
        boolean changes = !notesOf(first).equals(notesOf(last));
        if (length == 1) {
            String count = Wording.count(rounds, "time");
            String notes = String.join(", ", last.get(0).notes());
            if (changes && last.get(0).notes().size() == 1) {
                notes = String.join(", ", first.get(0).notes()) + ", ..., " + notes;
            } else if (changes) {
                return List.of(first.get(0).with(List.of(count + "; the last " + notes)));
            }
            return List.of(first.get(0).with(List.of(notes.isEmpty() ? count : notes + " (" + count + ")")));
        }
        List<String> writes = notesOf(last).stream()
                .filter(note -> changes && note.startsWith("writes "))
                .toList();
        List<Row> told = new ArrayList<>(first);
        told.add(Row.remark(
                last.get(length - 1).thread(),
                "these " + length + " rows, " + Wording.count(rounds - 1, "time") + " more",
                writes.isEmpty() ? List.of() : List.of("the last " + String.join(", ", writes))));
        return told;
    }

    /** How many rounds are among the steps that have been left out. */
    private static long roundsIn(Event.Gap gap, List<Row> round) {
        return round.stream()
                .filter(row -> row.place().isPresent())
                .findFirst()
                .map(row -> gap.counts().applyAsLong(row.place().get().address())
                        / round.stream().filter(row::isLike).count())
                .orElse(0L);
    }

    private static List<String> notesOf(List<Row> rows) {
        return rows.stream().flatMap(row -> row.notes().stream()).toList();
    }
}
