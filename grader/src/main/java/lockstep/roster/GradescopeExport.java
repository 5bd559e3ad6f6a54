package lockstep.roster;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;

/** Reads who is who in an export from Gradescope. The file also holds every earlier result, so it is streamed. */
final class GradescopeExport {
    static final String METADATA = "submission_metadata.yml";

    private GradescopeExport() {}

    /** The students of each submission's folder. A group has several. */
    static Map<String, List<Student>> submitters(Item metadata) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        ObjectMapper yaml =
                new ObjectMapper(YAMLFactory.builder().loaderOptions(options).build());
        Map<String, List<Student>> byFolder = new LinkedHashMap<>();
        try (InputStream in = metadata.content().open();
                JsonParser parser = yaml.createParser(in)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String folder = parser.currentName();
                boolean hasFields = parser.nextToken() == JsonToken.START_OBJECT;
                while (hasFields && parser.nextToken() == JsonToken.FIELD_NAME) {
                    boolean isSubmitters = parser.currentName().matches(":?submitters");
                    parser.nextToken();
                    if (isSubmitters) {
                        readGroup(yaml.readTree(parser), folder, byFolder);
                    } else {
                        parser.skipChildren();
                    }
                }
                parser.skipChildren();
            }
        } catch (IOException e) {
            throw new GradingException("cannot read " + METADATA + ": "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
        return byFolder;
    }

    private static void readGroup(JsonNode people, String folder, Map<String, List<Student>> byFolder)
            throws IOException {
        for (JsonNode person : people) {
            String name = field(person, "name");
            List<Id> ids = Stream.of(
                            new Id(Id.Kind.STUDENT_NUMBER, field(person, "sid")),
                            new Id(Id.Kind.EMAIL, field(person, "email")))
                    .filter(id -> !id.text().isBlank())
                    .toList();
            String shown =
                    name.isEmpty() ? ids.stream().map(Id::text).findFirst().orElse(folder) : name;
            List<Student> group = byFolder.computeIfAbsent(folder, unused -> new ArrayList<>());
            // Namesakes in one group would else share a key.
            boolean isTaken = group.stream().anyMatch(other -> other.name().equals(shown));
            String key = shown + "_" + folder.replaceFirst("^submission_", "") + (isTaken ? "_" + group.size() : "");
            group.add(new Student(shown, key, ids));
        }
    }

    /** Ruby writes its keys with a colon in front, and some text as binary. */
    private static String field(JsonNode person, String name) throws IOException {
        JsonNode value = person.has(":" + name) ? person.get(":" + name) : person.path(name);
        return value.isBinary()
                ? new String(value.binaryValue(), StandardCharsets.UTF_8)
                : value.isValueNode() && !value.isNull() ? value.asText() : "";
    }
}
