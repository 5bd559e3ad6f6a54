package lockstep.rvwmo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A sample of the public RISC-V litmus tests come out as herd7 prints them. */
class HerdResultsTest extends Workspace {
    private static final Path ARCHIVE = Lockstep.ROOT.resolve("../shared/litmus/riscv.tar.xz");
    private static final int SAMPLE = Integer.getInteger("lockstep.litmusTests", 300);

    /** The public tests are no part of the project, so without their archive there are no cases here. */
    @TestFactory
    Stream<DynamicTest> agreeWithHerd() {
        if (!Files.exists(ARCHIVE)) {
            return Stream.empty();
        }
        Tools.succeed("tar -xJf", ARCHIVE, "-C", folder);
        return sample().entrySet().stream()
                .map(family -> DynamicTest.dynamicTest(
                        family.getKey().getFileName().toString(), () -> compare(family.getKey(), family.getValue())));
    }

    /** The folders take turns, or the two large ones of generated tests would crowd out the rest. */
    private Map<Path, List<Path>> sample() {
        Map<Path, List<Path>> families = Tools.filesIn(folder.toString(), ".litmus").stream()
                .collect(Collectors.groupingBy(Path::getParent, TreeMap::new, Collectors.toCollection(ArrayList::new)));
        Random random = new Random(1);
        families.values().forEach(tests -> Collections.shuffle(tests, random));
        int largest = families.values().stream().mapToInt(List::size).max().orElseThrow();
        return Stream.iterate(0, turn -> turn < largest, turn -> turn + 1)
                .flatMap(turn -> families.values().stream()
                        .filter(tests -> turn < tests.size())
                        .map(tests -> tests.get(turn)))
                .limit(SAMPLE)
                .collect(Collectors.groupingBy(Path::getParent, TreeMap::new, Collectors.toList()));
    }

    private static void compare(Path family, List<Path> tests) {
        List<String> arguments = new ArrayList<>(List.of("check"));
        tests.forEach(test -> arguments.add(test.toString()));
        Outcome outcome = Lockstep.command(arguments, new byte[0]);
        List<String> herds = results(read(family.resolve("rvwmo.expected")));

        assertThat(outcome.err()).isEmpty();
        assertThat(results(outcome.out()))
                .hasSameSizeAs(tests)
                .filteredOn(result -> !herds.contains(result))
                .as("results that are not herd7's")
                .isEmpty();
    }

    /** Each test's lines, without herd's counts of executions. */
    private static List<String> results(String text) {
        return Stream.of(text.split("(?m)^(?=Test )"))
                .map(result -> result.strip().replaceFirst(" \\d+ \\d+$", ""))
                .toList();
    }
}
