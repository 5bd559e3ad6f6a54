package lockstep.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** Writes JSON documents, the same on every host. */
public final class Json {
    /** Writes the fields of an object. */
    interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private Json() {}

    /** Writes the field {@code values}: a number or an array for each variable. */
    static void writeValues(JsonGenerator json, List<Variable> variables, List<List<Long>> values) throws IOException {
        json.writeObjectFieldStart("values");
        for (int i = 0; i < variables.size(); i++) {
            long[] numbers = values.get(i).stream().mapToLong(Long::longValue).toArray();
            json.writeFieldName(variables.get(i).name());
            if (numbers.length == 1) {
                json.writeNumber(numbers[0]);
            } else {
                json.writeArray(numbers, 0, numbers.length);
            }
        }
        json.writeEndObject();
    }

    /** Data for a page's script, on one line. */
    public static String compact(Object data) {
        try {
            return new ObjectMapper()
                    .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                    .writeValueAsString(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String object(Fields fields) {
        StringWriter text = new StringWriter();
        Separators separators =
                Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }
}
