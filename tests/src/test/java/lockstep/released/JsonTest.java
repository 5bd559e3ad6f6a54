package lockstep.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import lockstep.testing.Lockstep;
import lockstep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts that read the JSON of 0.1.0's {@code run} and {@code check} still work. */
class JsonTest {
    private static final Path STORED = Lockstep.ROOT.resolve("tests/src/test/released/0.1.0/json");

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
run-exited         | run   | counter.s | --threads 2 --cores 2 --show count,seen     | 0
run-limit          | run   | forever.s | --cores 1 --max-cycles 1000 --show count    | 124
run-schedule       | run   | divide.s  | --show by --schedule v1:sc:0:2::1x6.0x5     | 136
check-verified     | check | counter.s | --threads 2 --show count,seen               | 0
check-violation    | check | divide.s  | --threads 2                                 | 1
check-inconclusive | check | forever.s | --threads 2 --max-states 100                | 3
""")
    void everyFieldIsStillWritten(String name, String command, String file, String options, int status) {
        Outcome outcome = Lockstep.command(command, STORED.resolve(file), options + " --json -");
        assertThat(outcome.status()).as(outcome.err()).isEqualTo(status);
        StoredJson.assertKeeps(withoutFolder(outcome.json()), StoredJson.read(STORED.resolve(name + ".json")));
    }

    @Test
    void theScheduleOfAViolationIsStillOneThatRunReplays() {
        Path program = STORED.resolve("divide.s");
        JsonNode verdict =
                Lockstep.command("check", program, "--threads 2 --json -").json();
        String token = verdict.at("/violation/schedule").asText();
        assertThat(Lockstep.run(program, "--schedule " + token).err())
                .contains(verdict.at("/violation/message").asText());
    }

    /** The stored files were written from within their folder. */
    private static JsonNode withoutFolder(JsonNode result) {
        if (result.has("message")) {
            ((ObjectNode) result).put("message", result.get("message").asText().replace(STORED + "/", ""));
        }
        return result;
    }
}
