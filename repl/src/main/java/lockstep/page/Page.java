package lockstep.page;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import lockstep.source.Resources;

/** One kind of page. Whatever a template is given is escaped, so users' text stays text. */
final class Page {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private final Template template;

    /** In a template, a section called {@code asset} stands for the style or script that it names. */
    Page(String name) {
        this.template = Mustache.compiler()
                .emptyStringIsFalse(true)
                .withLoader(part -> new StringReader(resource(part)))
                .compile(resource(name));
    }

    String with(Map<String, Object> values) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("asset", (Mustache.Lambda)
                (name, out) -> out.write(resource(name.execute().replaceFirst("^(?=uPlot)", CHART_LIBRARY))));
        return template.execute(all);
    }

    private static String resource(String name) {
        return Resources.text(Page.class, name);
    }
}
