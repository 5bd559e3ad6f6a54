package lockstep.rvwmo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** On random litmus tests, the search finds just the final states that RVWMO's axioms allow. */
class AxiomsTest extends Workspace {
    private static final int PROGRAMS = Integer.getInteger("lockstep.programs", 200);
    private static final int FIRST_SEED = Integer.getInteger("lockstep.firstSeed", 0);

    /** One command checks so many, since starting one takes longer than a test does. */
    private static final int BATCH = 50;

    @TestFactory
    Stream<DynamicTest> searchAgreesWithTheAxioms() {
        int end = FIRST_SEED + PROGRAMS;
        return IntStream.iterate(FIRST_SEED, first -> first < end, first -> first + BATCH)
                .mapToObj(first -> DynamicTest.dynamicTest(
                        "from seed " + first, () -> compare(first, Math.min(end, first + BATCH))));
    }

    private void compare(int first, int end) {
        List<SmallTest> tests = new ArrayList<>();
        List<Set<String>> allowed = new ArrayList<>();
        for (int seed = first; seed < end; seed++) {
            SmallTest test = RandomLitmus.of(seed);
            Oracle.statesOf(test).ifPresent(states -> {
                tests.add(test);
                allowed.add(states);
            });
        }
        assertThat(tests.size()).as("tests small enough for the oracle").isGreaterThan((end - first) / 2);

        Outcome outcome = check(tests);
        assertThat(outcome.err()).isEmpty();
        String[] results = outcome.out().split("\n\n");
        List<String> disagreements = IntStream.range(0, tests.size())
                .filter(index -> !statesIn(results[index]).equals(allowed.get(index)))
                .mapToObj(index -> shrunk(tests.get(index)))
                .toList();
        assertThat(disagreements).isEmpty();
    }

    /** A test that the two disagree on, with no line that they would still disagree without, and how they do. */
    private String shrunk(SmallTest test) {
        SmallTest least = test;
        for (int thread = 0; thread < test.threads().size(); thread++) {
            for (int line = least.threads().get(thread).size() - 1; line >= 0; line--) {
                SmallTest less = least.without(thread, line);
                least = difference(less).isPresent() ? less : least;
            }
        }
        return least.equals(test) ? test.text() + difference(test).orElse("") : shrunk(least);
    }

    private Optional<String> difference(SmallTest test) {
        Outcome outcome = check(List.of(test));
        if (outcome.status() != 0) {
            return Optional.empty();
        }
        Set<String> found = statesIn(outcome.out());
        return Oracle.statesOf(test)
                .filter(allowed -> !allowed.equals(found))
                .map(allowed -> "(*\n" + only("missing", allowed, found) + only("extra", found, allowed) + "*)\n");
    }

    private Outcome check(List<SmallTest> tests) {
        List<String> arguments = new ArrayList<>(List.of("check"));
        tests.forEach(test ->
                arguments.add(write(test.name() + ".litmus", test.text()).toString()));
        return Lockstep.command(arguments, new byte[0]);
    }

    private static Set<String> statesIn(String result) {
        return result.lines().filter(line -> line.endsWith(";")).collect(Collectors.toCollection(TreeSet::new));
    }

    private static String only(String word, Set<String> states, Set<String> others) {
        return states.stream()
                .filter(state -> !others.contains(state))
                .map(state -> word + ": " + state + "\n")
                .collect(Collectors.joining());
    }
}
