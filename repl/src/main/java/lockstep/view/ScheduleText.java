package lockstep.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.Opcode;
import lockstep.check.state.Event;
import lockstep.expression.CodeLocations;
import lockstep.history.Grain;
import lockstep.interleaving.Notes;
import lockstep.link.Program;
import lockstep.report.InterleavingText;
import lockstep.text.Wording;

/** Tells what a stretch of a replay did. If there is too much, the accesses of a race are the last to go. */
public record ScheduleText(Program program, Grain grain) {
    private static final int MOST_ROWS = 20;
    private static final int MOST_NOTES = 6;

    /** How much an event tells, from the most to the least. */
    private enum Weight {
        /** It is one of three: a thread reads a word, another writes it, and then the first does. */
        INTERLEAVED,
        /** It is no instruction; or it touches a word that one thread writes and another uses. */
        SHARED,
        /** It touches a variable or the heap, or synchronises. */
        NAMED,
        OTHER
    }

    private record Row(Weight weight, String text) {}

    private record Use(int event, int thread, boolean isWrite) {}

    /** {@code events} is the whole replay so far, and those from {@code first} on are news. */
    public List<String> lines(List<Event> events, int first) {
        List<Row> rows = rows(events, first);
        Set<Integer> kept = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.<Integer, Weight>comparing(
                                index -> rows.get(index).weight())
                        .thenComparing(Comparator.reverseOrder()))
                .limit(MOST_ROWS)
                .collect(Collectors.toCollection(TreeSet::new));
        Stream<String> heading = kept.size() < rows.size()
                ? Stream.of("of " + Wording.count(rows.size(), "event") + ", these tell the most:")
                : Stream.empty();
        return Stream.concat(heading, kept.stream().map(index -> rows.get(index).text()))
                .toList();
    }

    /** By lines, all that a thread does in one go for a line of C is one row. */
    private List<Row> rows(List<Event> events, int first) {
        InterleavingText text = new InterleavingText(program);
        List<Weight> weights = weights(events);
        List<Row> rows = new ArrayList<>();
        for (int start = first, end; start < events.size(); start = end) {
            end = start + 1;
            while (end < events.size() && continuesLine(events.get(start), events.get(end))) {
                end++;
            }
            Weight weight = Collections.min(weights.subList(start, end));
            if (grain == Grain.INSTRUCTION || weight != Weight.OTHER) {
                Optional<String> told = isByLine(events.get(start))
                        ? Optional.of(lineOfC(events.subList(start, end).stream()
                                .map(Event.Ran.class::cast)
                                .toList()))
                        : text.sentence(events.get(start));
                told.ifPresent(sentence -> rows.add(new Row(weight, sentence)));
            }
        }
        return rows;
    }

    private boolean isByLine(Event event) {
        return grain == Grain.LINE
                && event instanceof Event.Ran ran
                && ran.instruction().isCompiled();
    }

    private boolean continuesLine(Event first, Event next) {
        return isByLine(first)
                && first instanceof Event.Ran one
                && next instanceof Event.Ran other
                && one.thread() == other.thread()
                && CodeLocations.onOneLine(one.instruction(), other.instruction());
    }

    private String lineOfC(List<Event.Ran> run) {
        Event.Ran first = run.get(0);
        Notes words = new Notes(program);
        String notes = run.stream()
                .flatMap(ran -> ran.named().stream())
                .filter(named -> !named.isOwn())
                .map(named -> words.of(named, named.access().isBuffered()))
                .distinct()
                .limit(MOST_NOTES)
                .collect(Collectors.joining(", "));
        return "thread " + first.thread() + ": " + InterleavingText.noted(first.instruction(), notes);
    }

    private List<Weight> weights(List<Event> events) {
        List<Weight> weights = new ArrayList<>();
        Map<Long, List<Use>> uses = new HashMap<>();
        for (Event event : events) {
            if (event instanceof Event.Ran ran && !ran.instruction().inLibrary()) {
                ran.accesses()
                        .forEach(access -> uses.computeIfAbsent(access.address(), unused -> new ArrayList<>())
                                .add(new Use(weights.size(), ran.thread(), access.isWrite())));
            }
            weights.add(ownWeight(event));
        }
        uses.values().forEach(ofWord -> raise(ofWord, weights));
        return weights;
    }

    private Weight ownWeight(Event event) {
        if (!(event instanceof Event.Ran ran)) {
            return event instanceof Event.Drained ? Weight.NAMED : Weight.SHARED;
        }
        if (ran.instruction().inLibrary()) {
            return Weight.OTHER;
        }
        boolean isNamed = (ran.instruction().lastOp().opcode() == Opcode.CALL
                        && !ran.instruction().isCompiled())
                || ran.named().stream().anyMatch(named -> !named.isOwn());
        return isNamed ? Weight.NAMED : Weight.OTHER;
    }

    /** Takes the uses of one word, in order. */
    private static void raise(List<Use> uses, List<Weight> weights) {
        if (uses.stream().noneMatch(Use::isWrite)
                || uses.stream().allMatch(use -> use.thread() == uses.get(0).thread())) {
            return;
        }
        uses.forEach(use -> weights.set(use.event(), min(weights.get(use.event()), Weight.SHARED)));
        Map<Integer, Use> latest = new HashMap<>();
        Use lastWrite = null;
        for (Use use : uses) {
            Use own = latest.put(use.thread(), use);
            if (use.isWrite()
                    && own != null
                    && !own.isWrite()
                    && lastWrite != null
                    && lastWrite.event() > own.event()) {
                Stream.of(own, lastWrite, use).forEach(each -> weights.set(each.event(), Weight.INTERLEAVED));
            }
            lastWrite = use.isWrite() ? use : lastWrite;
        }
    }

    private static Weight min(Weight one, Weight other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
