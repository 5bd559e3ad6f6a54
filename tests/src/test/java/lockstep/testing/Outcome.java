package lockstep.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** What a command did. */
public record Outcome(int status, byte[] bytes, String err) {
    public String out() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** Standard output with each run of spaces and line ends as one space: where a sentence breaks depends on paths. */
    public String prose() {
        return out().replaceAll("\\s+", " ");
    }

    /** Standard output as JSON, for a command with {@code --json -} whose guest prints nothing. */
    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(err, e);
        }
    }

    public long value(String name) {
        return json().get("values").get(name).asLong();
    }

    /** The sum of a counter over all cores. */
    public long total(String counter) {
        return json().get("cores").findValues(counter).stream()
                .mapToLong(JsonNode::asLong)
                .sum();
    }
}
