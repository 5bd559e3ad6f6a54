package lockstep.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.bytecode.Opcode;
import lockstep.check.state.Event;
import lockstep.history.Grain;
import lockstep.link.Program;
import lockstep.report.InterleavingText;
import lockstep.text.Wording;

/** Tells what a stretch of a replay did. If there is too much, the accesses of a race are the last to go. */
public record ScheduleText(Program program, Grain grain) {
    private static final int MOST_EVENTS = 20;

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

    /** {@code events} is the whole replay so far, and those from {@code first} on are news. */
    public List<String> lines(List<Event> events, int first) {
        InterleavingText text = new InterleavingText(program);
        List<Weight> weights = weights(events);
        List<Integer> told = IntStream.range(first, events.size())
                .filter(index -> grain == Grain.INSTRUCTION || weights.get(index) != Weight.OTHER)
                .filter(index -> text.sentence(events.get(index)).isPresent())
                .boxed()
                .toList();
        Set<Integer> kept = told.stream()
                .sorted(Comparator.<Integer, Weight>comparing(weights::get).thenComparing(Comparator.reverseOrder()))
                .limit(MOST_EVENTS)
                .collect(Collectors.toSet());
        Stream<String> heading = kept.size() < told.size()
                ? Stream.of("of " + Wording.count(told.size(), "event") + ", these tell the most:")
                : Stream.empty();
        return Stream.concat(
                        heading,
                        told.stream()
                                .filter(kept::contains)
                                .flatMap(index -> text.sentence(events.get(index)).stream()))
                .toList();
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
        boolean isNamed = ran.instruction().lastOp().opcode() == Opcode.CALL
                || ran.accesses().stream()
                        .anyMatch(access ->
                                access.address() >= program.layout().dataStart() && !Wording.isStack(access.address()));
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

    private record Use(int event, int thread, boolean isWrite) {}
}
