package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The L1 model counts the misses that cachegrind counts. */
class CachegrindTest extends Workspace {
    @ParameterizedTest
    @ValueSource(strings = {"sieve", "sort", "matrix"})
    void missesAreWithinTwoPercent(String workload) throws IOException {
        Tools.require("gcc", "valgrind");
        Path assembly = folder.resolve("program.s");
        Tools.succeed(
                "gcc -S -O1 -DQUICK",
                Lockstep.ROOT.resolve("tests/src/test/c/workloads/" + workload + ".c"),
                "-o",
                assembly);
        // The C library's start-up has misses of its own, which are no part of the workload.
        long expected = misses(assembly) - misses(write("empty.c", "int main(void) { return 0; }"));

        Path json = folder.resolve("result.json");
        Lockstep.run(assembly, "--json " + json);
        long actual = new Outcome(0, Files.readAllBytes(json), "").total("l1_misses");

        assertThat(expected).isGreaterThan(10_000);
        assertThat((double) actual).isBetween(0.98 * expected, 1.02 * expected);
    }

    private long misses(Path source) {
        Path binary = folder.resolve("native");
        Tools.succeed("gcc", source, "-o", binary);
        String report = Tools.succeed(
                        "valgrind --tool=cachegrind --cache-sim=yes --D1=32768,8,64 --cachegrind-out-file=/dev/null",
                        binary)
                .err();
        Matcher count = Pattern.compile("D1  misses: +([\\d,]+)").matcher(report);
        assertThat(count.find()).as(report).isTrue();
        return Long.parseLong(count.group(1).replace(",", ""));
    }
}
