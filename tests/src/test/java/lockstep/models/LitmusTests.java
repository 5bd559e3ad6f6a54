package lockstep.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import lockstep.testing.Tools;
import lockstep.testing.Workspace;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Litmus tests: classic shapes whose answers the x86 manuals fix, and herd7's own results where they are at hand. */
class LitmusTests extends Workspace {
    /** Each way to write a 1, and whether it orders the store before later loads. */
    private static final Map<String, Boolean> STORES = new TreeMap<>(Map.of(
            "movq $1,(V)",
            false,
            "incq (V)",
            false,
            "movq $1,(V); sfence",
            false,
            "movq $1,(V); mfence",
            true,
            "lock incq (V)",
            true,
            "lock orq $1,(V)",
            true,
            "lock btsq $0,(V)",
            true,
            "movq $1,%rdx; xchgq %rdx,(V)",
            true,
            "movq $1,%rdx; lock xaddq %rdx,(V)",
            true,
            "movq $1,%rdx; lock cmpxchgq %rdx,(V)",
            true));

    static Stream<String> stores() {
        return STORES.keySet().stream();
    }

    private Outcome explore(String text, String options) {
        return Lockstep.command("check", write("t.litmus", text), options);
    }

    private String observe(String model, String condition, String... threads) {
        String heading = IntStream.range(0, threads.length)
                .mapToObj(thread -> "P" + thread)
                .collect(Collectors.joining(" | "));
        Outcome outcome = explore(
                "X86_64 T\n{ }\n" + heading + " ;\n" + String.join(" | ", threads) + " ;\nexists (" + condition + ")\n",
                "--model " + model);
        assertThat(outcome.err()).isEmpty();
        return outcome.out().replaceAll("(?s).*Observation T (\\w+).*", "$1");
    }

    @ParameterizedTest
    @MethodSource("stores")
    void onlyALoadCanPassAStoreAndOnlyWithoutAFence(String store) {
        String x = store.replace("V", "x");
        String y = store.replace("V", "y");
        String[] buffering = {x + "; movq (y),%rbx", y + "; movq (x),%rbx"};

        assertThat(observe("tso", "0:rbx=0 /\\ 1:rbx=0", buffering))
                .isEqualTo(STORES.get(store) ? "Never" : "Sometimes");
        assertThat(observe("sc", "0:rbx=0 /\\ 1:rbx=0", buffering)).isEqualTo("Never");
        assertThat(observe("tso", "0:rbx=1 /\\ 1:rbx=1", buffering)).isEqualTo("Sometimes");
        assertThat(observe("tso", "1:rbx=1 /\\ 1:rcx=0", x + "; " + y, "movq (y),%rbx; movq (x),%rcx"))
                .isEqualTo("Never");
        assertThat(observe("tso", "0:rbx=1 /\\ 1:rbx=1", "movq (y),%rbx; " + x, "movq (x),%rbx; " + y))
                .isEqualTo("Never");
        assertThat(observe(
                        "tso",
                        "2:rbx=1 /\\ 2:rcx=0 /\\ 3:rbx=1 /\\ 3:rcx=0",
                        x,
                        y,
                        "movq (x),%rbx; movq (y),%rcx",
                        "movq (y),%rbx; movq (x),%rcx"))
                .isEqualTo("Never");
    }

    @Test
    void readsInitialValuesLocationsAndEveryQuantifier() {
        String test = """
                X86_64 Count (* a comment *)
                "ignored"
                { uint64_t x = 5; int y=-1; 0:rbx=2; 1:rcx=x; }
                 P0                  | P1               ;
                 lock addq %rbx,(x)  | lock incq (%rcx) ;
                locations [y; 1:rcx;]
                QUANTIFIER ([x]=8 \\/ ~(y=-1))
                """;

        assertThat(explore(test.replace("QUANTIFIER", "forall"), "").out())
                .isEqualTo(
                        "Test Count Required\nStates 1\n1:rcx=x; [x]=8; [y]=-1;\nOk\nObservation Count Always 1 0\n\n");
        assertThat(explore(test.replace("QUANTIFIER", "~exists"), "").out()).contains("Forbidden", "\nNo\n");
        assertThat(explore(test.replace("QUANTIFIER", "exists").replace("incq", "inqc"), "")
                        .err())
                .contains("t.litmus:5:29: error: unknown instruction");
        assertThat(explore(test.replace("X86_64", "AArch64"), "").status()).isEqualTo(2);
    }

    /** The public tests are no part of the project, so without their folder there are no cases here. */
    @TestFactory
    Stream<DynamicTest> agreeWithHerd() {
        Stream<Path> answers = Files.isDirectory(Lockstep.ROOT.resolve("../shared/litmus"))
                ? Tools.filesIn("../shared/litmus", ".expected").stream()
                : Stream.empty();
        return answers.map(answer -> DynamicTest.dynamicTest(answer.toString(), () -> {
            List<String> arguments = new ArrayList<>(
                    List.of("check", "--model", answer.getFileName().toString().replace(".expected", "")));
            Tools.filesIn(answer.getParent().toString(), ".litmus").forEach(test -> arguments.add(test.toString()));

            assertThat(results(Lockstep.command(arguments, new byte[0]).out()))
                    .isNotEmpty()
                    .isEqualTo(results(Files.readString(answer)));
        }));
    }

    /** Each test's lines, without herd's counts of executions. */
    private static List<String> results(String text) {
        return Arrays.stream(text.strip().split("\n\n"))
                .map(result -> result.replaceFirst(" \\d+ \\d+$", ""))
                .sorted()
                .toList();
    }
}
