package lockstep.page;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** One kind of page. Whatever a template is given is escaped, so users' text stays text. */
final class Page {
    private final Template template;

    /** {@code {{> name}}} in a template stands for the resource of that name, such as a style or a script. */
    Page(String name) {
        this.template = Mustache.compiler()
                .emptyStringIsFalse(true)
                .withLoader(part -> new StringReader(resource(part)))
                .compile(resource(name));
    }

    String with(Map<String, Object> values) {
        return template.execute(values);
    }

    static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
