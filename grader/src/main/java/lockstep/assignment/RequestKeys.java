package lockstep.assignment;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import lockstep.request.CheckRequest;
import lockstep.request.CompareRequest;
import lockstep.request.OptionValues;
import lockstep.request.Refusal;
import lockstep.request.Request;
import lockstep.request.RequestOption;
import lockstep.request.RunRequest;
import lockstep.request.SourceSpec;

/** The keys of a test that are a request's options. They have the options' names, with dashes or underscores. */
final class RequestKeys {
    /** A test gives the first two in another way, the next three change no result, and grading starts no compiler. */
    private static final Set<RequestOption> WITHOUT_KEYS = Set.of(
            RequestOption.DEFINE,
            RequestOption.SHOW,
            RequestOption.INTERPRET,
            RequestOption.FENCES,
            RequestOption.ASSEMBLY_LINES,
            RequestOption.COMPILER);

    private static final String USUAL_CYCLES = "100000000";
    private static final String USUAL_STATES = "1000000";

    private final TomlKeys keys;
    private final Request.Kind mode;
    private final Map<String, RequestOption> byName = new TreeMap<>();

    RequestKeys(TomlKeys keys, Request.Kind mode) {
        this.keys = keys;
        this.mode = mode;
        for (RequestOption option : RequestOption.values()) {
            if (option.isFor(mode) && !WITHOUT_KEYS.contains(option)) {
                byName.put(option.label().substring("--".length()), option);
            }
        }
    }

    /** All that a test of this mode may have. */
    List<String> names() {
        return byName.keySet().stream()
                .flatMap(name -> Stream.of(name, name.replace('-', '_')))
                .toList();
    }

    /** What the test gives. {@code shown} are the variables whose values it expects. */
    OptionValues values(Collection<String> shown) {
        OptionValues values = usualLimits();
        for (String key : keys.names()) {
            RequestOption option = byName.get(key.replace('_', '-'));
            if (option != null) {
                values = switch (option.form()) {
                    case FLAG -> values.with(option, keys.truth(key).orElse(false));
                    case VALUE -> values.with(option, String.join(",", keys.words(key)));
                    case LIST -> values.with(option, elementsOf(keys.words(key)));
                };
            }
        }
        return values.with(RequestOption.DEFINE, keys.words("define")).with(RequestOption.SHOW, List.copyOf(shown));
    }

    /** Makes the request, or throws a {@link Refusal}. It has no files, since those are each student's. */
    Request request(OptionValues values, List<String> arguments) {
        if (mode == Request.Kind.COMPARE && values.list(RequestOption.LOCKS).size() != 1) {
            throw new Refusal("--lock must name one lock, as in lock = \"my\"");
        }
        SourceSpec.of(List.of(), values).requireNumbers();
        return switch (mode) {
            case RUN -> RunRequest.of(List.of(), values, arguments);
            case CHECK -> CheckRequest.of(List.of(), values, arguments);
            case COMPARE -> CompareRequest.of(List.of(), values);
        };
    }

    /** Reports a refusal at the first key that it speaks of, and calls the options as the test does. */
    void report(Refusal refusal) {
        String key = keys.names().stream()
                .filter(name -> refusal.reason().contains("--" + name.replace('_', '-')))
                .findFirst()
                .orElse("mode");
        keys.error(key, refusal.reason().replaceAll("--(?=[a-z])", ""));
    }

    /** What a test has unless it says otherwise, so that every one ends. */
    private OptionValues usualLimits() {
        return switch (mode) {
            case RUN -> OptionValues.NONE.with(RequestOption.MAX_CYCLES, USUAL_CYCLES);
            case CHECK -> OptionValues.NONE.with(RequestOption.MAX_STATES, USUAL_STATES);
            case COMPARE -> OptionValues.NONE;
        };
    }

    /** A list may also be written as on the command line: as one text, with commas. */
    private static List<String> elementsOf(List<String> words) {
        return List.of(String.join(",", words).split(",", 0));
    }
}
