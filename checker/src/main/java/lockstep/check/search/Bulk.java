package lockstep.check.search;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lockstep.check.space.StateSpace;
import lockstep.check.state.GuestThread;
import lockstep.link.Names;
import lockstep.link.Symbols;
import lockstep.link.debug.Variable;
import lockstep.memory.AddressSpace;

/** Says what makes a program big, from a sample of its states. */
final class Bulk {
    private static final int MOST_SAMPLES = 4000;
    private static final int MOST_WORDS_READ = 2_000_000;
    private static final int MOST_NAMES = 3;

    /** A variable with fewer values is not worth a mention. */
    private static final int MANY_VALUES = 8;

    private final StateSpace space;
    private final Symbols symbols;

    /** For each thread its own states, and for each variable a hash of each of its values. */
    private final List<LongHashSet> threads = new ArrayList<>();

    private final Map<String, LongHashSet> variables = new TreeMap<>();

    private Bulk(StateSpace space) {
        this.space = space;
        this.symbols = space.state.scenario.program().symbols();
    }

    static List<String> of(StateSpace space) {
        Bulk bulk = new Bulk(space);
        int count = space.state.store.stateCount();
        space.codec.decode(count - 1);
        int samples = Math.min(MOST_SAMPLES, MOST_WORDS_READ / (1 + space.state.memory.sharedWords()));
        for (int id = count - 1; id >= 0; id -= 1 + count / Math.max(1, samples)) {
            bulk.sample(id);
        }
        return Stream.of(bulk.threads(), bulk.variables(), bulk.races())
                .flatMap(Optional::stream)
                .toList();
    }

    private void sample(int id) {
        space.codec.decode(id);
        for (GuestThread thread : space.state.threads) {
            if (thread.id == threads.size()) {
                threads.add(new LongHashSet());
            }
            threads.get(thread.id).add(space.codec.ownPartOf(thread));
        }
        Map<String, Long> hashes = new HashMap<>();
        space.state
                .memory
                .variables()
                .forEach((word, value) -> nameOf(word)
                        .ifPresent(
                                name -> hashes.merge(name, BitMixer.mix64(BitMixer.mix64(word) + value), Long::sum)));
        hashes.forEach((name, hash) ->
                variables.computeIfAbsent(name, unused -> new LongHashSet()).add(hash));
    }

    private Optional<String> threads() {
        int most = threads.stream().mapToInt(LongHashSet::size).max().orElse(0);
        return Optional.of(String.format(
                        Locale.ROOT,
                        "The states of its %d threads multiply, and one of them alone has %,d or more.",
                        threads.size(),
                        most))
                .filter(sentence -> threads.size() > 1);
    }

    private Optional<String> variables() {
        return listed(variables.entrySet().stream()
                        .filter(entry -> entry.getValue().size() >= MANY_VALUES)
                        .sorted(Comparator.comparingInt(
                                entry -> -entry.getValue().size()))
                        .map(entry -> String.format(
                                Locale.ROOT,
                                "%s (%,d or more)",
                                entry.getKey(),
                                entry.getValue().size())))
                .map(names -> "The most values are taken by " + names + ".");
    }

    private Optional<String> races() {
        return listed(LongStream.of(space.state.reductions.contendedWords())
                        .sorted()
                        .boxed()
                        .flatMap(word -> nameOf(word).stream())
                        .distinct())
                .filter(names -> space.state.scenario.test().isEmpty() && !space.state.scenario.findsRaces())
                .map(names -> "Threads use " + names
                        + " with no lock of the library's, so each access is a place to switch. If that"
                        + " is a mistake, --races shows it.");
    }

    private Optional<String> nameOf(long word) {
        if (word >= space.state.scenario.program().layout().dataEnd()) {
            // The library keeps a block for each thread.
            boolean usesHeap = space.state.kernel().heap().count() > space.state.threads.size();
            return word >= AddressSpace.HEAP_LIMIT
                    ? Optional.of("a local variable")
                    : Optional.of("the heap").filter(name -> usesHeap);
        }
        return symbols.containing(word)
                .map(entry -> entry.inLibrary() ? "the library's " + topicOf(entry) : nameOf(entry));
    }

    private String nameOf(Symbols.Entry entry) {
        Names names = space.state.scenario.program().names();
        return names.globalAt(entry.value()).map(Variable::name).orElse(entry.name());
    }

    /** A variable of the library means nothing to its user, but the name of its file does, as with rand.s. */
    private static String topicOf(Symbols.Entry entry) {
        return entry.symbol().source().line().file().replaceAll(".*/|\\.s$", "");
    }

    private static Optional<String> listed(Stream<String> names) {
        return Optional.of(names.limit(MOST_NAMES).collect(Collectors.joining(", ")))
                .filter(list -> !list.isEmpty());
    }
}
