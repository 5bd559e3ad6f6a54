package lockstep.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** Holds today's JSON against a release's: each of its fields must be there and say the same. Others may be added. */
final class StoredJson {
    /** A better search changes these, so only their types must stay. */
    private static final Set<String> OF_THE_SEARCH = Set.of("states", "bounds", "schedule");

    /** The text of a check goes on with its states or its counterexample, so only its verdict must stay. */
    private static final String AFTER_VERDICT = "(?s)^(verified|inconclusive|violation \\(.*?\\)): .*";

    /** The fields that hold the text of a test. */
    private static final Set<String> FEEDBACK = Set.of("output", "detail");

    private StoredJson() {}

    static JsonNode read(Path file) {
        try {
            return new ObjectMapper().readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void assertKeeps(JsonNode today, JsonNode stored) {
        assertKeeps(today, stored, "");
    }

    private static void assertKeeps(JsonNode today, JsonNode stored, String path) {
        String field = path.substring(path.lastIndexOf('/') + 1);
        assertThat(today.getNodeType()).as(path).isEqualTo(stored.getNodeType());
        if (stored.isObject()) {
            for (Map.Entry<String, JsonNode> each : stored.properties()) {
                assertKeeps(today.path(each.getKey()), each.getValue(), path + "/" + each.getKey());
            }
        } else if (stored.isArray()) {
            assertThat(today.size()).as("the length of " + path).isEqualTo(stored.size());
            for (int i = 0; i < stored.size(); i++) {
                assertKeeps(today.get(i), stored.get(i), path + "/" + i);
            }
        } else if (field.equals("story")) {
            assertThat(today.asText().isEmpty())
                    .as(path)
                    .isEqualTo(stored.asText().isEmpty());
        } else if (FEEDBACK.contains(field)) {
            assertThat(lastingPart(today)).as(path).isEqualTo(lastingPart(stored));
        } else if (!OF_THE_SEARCH.contains(field)) {
            assertThat(today.toString()).as(path).isEqualTo(stored.toString());
        }
    }

    private static String lastingPart(JsonNode feedback) {
        return feedback.asText().replaceFirst(AFTER_VERDICT, "$1");
    }
}
