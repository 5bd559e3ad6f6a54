package lockstep.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random instructions on random states leave registers, memory and defined flags as the host's processor does. */
class X86InstructionsTest extends Workspace {
    private static final int ROUNDS = 25;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("lockstep.seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreeWithTheHostProcessor(long seed) {
        Tools.require("gcc");
        X86Cases generator = new X86Cases(seed);
        List<X86Case> cases = Stream.generate(generator::round)
                .limit(ROUNDS)
                .flatMap(List::stream)
                .toList();
        Path source = write("cases.s", X86Case.program(cases));
        Path binary = folder.resolve("native");
        Tools.succeed("gcc -z noexecstack", source, "-o", binary);
        byte[] expected = Tools.succeed(binary).bytes();

        Outcome actual = Lockstep.run(source, "");

        assertThat(actual.err()).isEmpty();
        assertThat(cases.size()).isGreaterThan(5000);
        List<String> differences = new ArrayList<>();
        for (int i = 0; i < cases.size() && differences.size() < 20; i++) {
            X86Case each = cases.get(i);
            long[] wanted = each.result(expected, i);
            long[] got = each.result(actual.bytes(), i);
            int word = Arrays.mismatch(wanted, got);
            if (word >= 0) {
                differences.add(String.format(
                        "%n%s: word %d was %x, should be %x, is %x",
                        each.code(), word, each.state()[word], wanted[word], got[word]));
            }
        }
        assertThat(differences).isEmpty();
    }
}
