package lockstep.rvwmo;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The final states that RVWMO's axioms allow a test, by brute force, and with no code in common with the search. It
 * runs each hart alone with every value that its loads could return, and keeps the combinations of runs that have a
 * global memory order.
 */
final class Oracle {
    private static final int MOST_RUNS = 2_000;
    private static final int MOST_COMBINATIONS = 200_000;

    private final SmallTest test;
    private final InitialState initial;
    private final Set<Write> writes = new HashSet<>();
    private final Set<String> states = new TreeSet<>();

    /** A store that some run makes. */
    private record Write(int hart, long address, int size, long value) {
        static Write of(Operation store) {
            return new Write(store.hart(), store.address(), store.size(), store.stored());
        }

        /** What a load would return if it saw this after some other value. */
        long over(long old, long start, int length) {
            long result = old;
            for (long place = Math.max(start, address); place < Math.min(start + length, address + size); place++) {
                long shift = (place - start) * Byte.SIZE;
                result = (result & ~(0xffL << shift)) | (value >> (place - address) * Byte.SIZE & 0xff) << shift;
            }
            return result;
        }
    }

    private Oracle(SmallTest test) {
        this.test = test;
        this.initial = new InitialState(test);
    }

    /** Each state is as herd prints it. There is no answer if brute force would take too long. */
    static Optional<Set<String>> statesOf(SmallTest test) {
        Oracle oracle = new Oracle(test);
        return oracle.runs().map(runs -> {
            oracle.combine(runs, new ArrayList<>());
            return oracle.states;
        });
    }

    /**
     * What one round of runs stores, the next may load. No value comes out of thin air, so none needs more rounds than
     * there are stores for it to pass through.
     */
    private Optional<List<List<Hart>>> runs() {
        for (int round = 0; ; round++) {
            List<List<Hart>> runs = IntStream.range(0, test.threads().size())
                    .mapToObj(hart -> new Hart(hart, test.threads().get(hart), initial)
                            .runs(this::guesses)
                            .limit(MOST_RUNS)
                            .toList())
                    .toList();
            if (runs.stream().anyMatch(each -> each.size() == MOST_RUNS)
                    || runs.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST_COMBINATIONS) {
                return Optional.empty();
            }
            int stores = runs.stream()
                    .mapToInt(each -> each.stream()
                            .mapToInt(run -> writesOf(run).size())
                            .max()
                            .orElse(0))
                    .sum();
            int known = writes.size();
            runs.forEach(each -> each.forEach(run -> writes.addAll(writesOf(run))));
            if (writes.size() == known || round > stores) {
                return Optional.of(runs);
            }
        }
    }

    /** The hart's own view, with any stores laid over it in any order. The axioms throw out what cannot be. */
    private List<Long> guesses(Hart hart, long address, int size) {
        List<Write> visible = new ArrayList<>(writesOf(hart));
        long own = read(initial::byteAt, address, size);
        for (Write write : visible) {
            own = write.over(own, address, size);
        }
        writes.stream().filter(write -> write.hart() != hart.number()).forEach(visible::add);
        List<Long> values = new ArrayList<>(List.of(own));
        Set<Long> seen = new LinkedHashSet<>(values);
        for (int i = 0; i < values.size() && i < MOST_RUNS; i++) {
            for (Write write : visible) {
                long value = write.over(values.get(i), address, size);
                if (seen.add(value)) {
                    values.add(value);
                }
            }
        }
        return values;
    }

    private void combine(List<List<Hart>> runs, List<Hart> chosen) {
        if (chosen.size() < runs.size()) {
            for (Hart run : runs.get(chosen.size())) {
                chosen.add(run);
                combine(runs, chosen);
                chosen.remove(chosen.size() - 1);
            }
        } else if (writesAllThatIsRead(chosen)) {
            new MemoryOrders(chosen, initial).forEach(memory -> states.add(describe(chosen, memory)));
        }
    }

    /** A quick way to pass over most combinations. */
    private boolean writesAllThatIsRead(List<Hart> harts) {
        for (Hart hart : harts) {
            for (Operation load : hart.operations()) {
                for (long place = load.address(); load.isLoad() && load.covers(place); place++) {
                    if (!isWritten(harts, place, load.loadedAt(place))) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    private boolean isWritten(List<Hart> harts, long place, byte value) {
        for (Hart hart : harts) {
            for (Operation store : hart.operations()) {
                if (store.writes(place) && store.storedAt(place) == value) {
                    return true;
                }
            }
        }
        return initial.byteAt(place) == value;
    }

    private String describe(List<Hart> harts, LongFunction<Byte> memory) {
        return test.shown().stream()
                .map(location -> {
                    if (!SmallTest.isRegister(location)) {
                        long value = read(memory, initial.addressOf(location), Long.BYTES);
                        return "[" + location + "]=" + initial.describe(value) + ";";
                    }
                    String[] parts = location.split(":");
                    long value = harts.get(Integer.parseInt(parts[0])).register(parts[1]);
                    return location + "=" + initial.describe(value) + ";";
                })
                .collect(Collectors.joining(" "));
    }

    private static List<Write> writesOf(Hart run) {
        return run.operations().stream()
                .filter(Operation::isStore)
                .map(Write::of)
                .toList();
    }

    private static long read(LongFunction<Byte> memory, long address, int size) {
        long value = 0;
        for (int offset = size - 1; offset >= 0; offset--) {
            value = value << Byte.SIZE | Byte.toUnsignedLong(memory.apply(address + offset));
        }
        return value;
    }
}
