package lockstep.frames;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lockstep.bytecode.Fault;
import lockstep.check.state.Event;
import lockstep.check.trace.Playback;
import lockstep.link.Program;
import lockstep.memory.StoreBuffer;
import lockstep.text.PlainText;
import lockstep.text.Wording;

/** The variables that a page shows beside a counterexample, and their values. */
final class ShownVariables {
    private static final int MOST = 16;

    private final Map<Long, Event.Named> byAddress = new TreeMap<>();

    /** Those that several threads use come first, and of those the ones used last. */
    ShownVariables(Program program, List<Event> events) {
        Map<Long, Set<Integer>> users = new HashMap<>();
        List<Event.Named> latestFirst = new ArrayList<>();
        for (Event event : events) {
            for (Event.Named named : event instanceof Event.Ran ran ? ran.named() : List.<Event.Named>of()) {
                users.computeIfAbsent(named.access().address(), unused -> new HashSet<>())
                        .add(event.thread());
                latestFirst.add(named);
            }
        }
        Predicate<Event.Named> isShared =
                named -> requireNonNull(users.get(named.access().address())).size() > 1;
        Collections.reverse(latestFirst);
        latestFirst.sort(Comparator.comparing(isShared.negate()::test));
        for (Event.Named named : latestFirst) {
            long address = named.access().address();
            boolean matters = isShared.test(named)
                    || program.symbols().containing(address).isPresent();
            if (matters && byAddress.size() < MOST && !new Wording(program).isLibrarys(address)) {
                byAddress.putIfAbsent(address, named);
            }
        }
    }

    List<String> names() {
        return byAddress.values().stream()
                .map(named -> PlainText.visible(named.place().get()))
                .toList();
    }

    List<String> valuesIn(Playback playback) {
        return byAddress.values().stream()
                .map(named -> valueIn(
                        playback, named.access().address(), named.access().size()))
                .toList();
    }

    /** The stores to any of them that wait in a thread's buffer. */
    List<String> bufferedBy(Playback playback, int thread) {
        StoreBuffer buffer = playback.buffer(thread).orElseThrow();
        return IntStream.range(0, buffer.count())
                .filter(entry -> byAddress.containsKey(buffer.address(entry)))
                .limit(MOST)
                .mapToObj(entry -> PlainText.visible(requireNonNull(byAddress.get(buffer.address(entry)))
                                .place()
                                .get()) + " = "
                        + text(playback, buffer.address(entry), buffer.value(entry), buffer.size(entry)))
                .toList();
    }

    private static String valueIn(Playback playback, long address, int size) {
        try {
            return text(playback, address, playback.memory().read(address, size), size);
        } catch (Fault notAllocatedYet) {
            return "-";
        }
    }

    private static String text(Playback playback, long address, long bits, int size) {
        return playback.provenance()
                .places
                .pointer(bits, size)
                .map(Supplier::get)
                .map(PlainText::visible)
                .orElseGet(() -> new Wording(playback.program()).valueAt(address, bits, size));
    }
}
