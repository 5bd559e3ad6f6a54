package lockstep.request;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import lockstep.sanitize.SanitizerOptions;
import org.jspecify.annotations.Nullable;

/** The options that a user gave, each as it was written, so that a request can quote one that it refuses. */
public final class OptionValues {
    public static final OptionValues NONE = new OptionValues(new EnumMap<>(RequestOption.class));

    private final Map<RequestOption, List<String>> given;

    private OptionValues(Map<RequestOption, List<String>> given) {
        this.given = given;
    }

    /** These and a flag, if it is set. */
    public OptionValues with(RequestOption option, boolean isSet) {
        return isSet ? with(option, "") : this;
    }

    /** These and a value, if there is one. It takes the place of any that the option had. */
    public OptionValues with(RequestOption option, @Nullable String text) {
        return text == null ? this : with(option, List.of(text));
    }

    /** These and a list, unless it is empty. */
    public OptionValues with(RequestOption option, List<String> texts) {
        if (texts.isEmpty()) {
            return this;
        }
        Map<RequestOption, List<String>> more = new EnumMap<>(given);
        more.put(option, List.copyOf(texts));
        return new OptionValues(more);
    }

    /** Each value as {@code option=value}, in an order that does not depend on how they were given. */
    public List<String> entries() {
        List<String> entries = new ArrayList<>();
        given.forEach((option, texts) -> texts.forEach(text -> entries.add(option.label() + "=" + text)));
        return entries;
    }

    public List<String> list(RequestOption option) {
        return given.getOrDefault(option, List.of());
    }

    boolean has(RequestOption option) {
        return given.containsKey(option);
    }

    Optional<String> text(RequestOption option) {
        return has(option) ? Optional.of(list(option).get(0)) : Optional.empty();
    }

    /** A number within bounds, or {@code usual} if none is given. */
    long number(RequestOption option, long least, long most, long usual) {
        return has(option) ? Numbers.between(option.label(), text(option).orElseThrow(), least, most) : usual;
    }

    /** A number from 1 to {@code most}, if one is given. */
    OptionalInt count(RequestOption option, int most) {
        return has(option) ? OptionalInt.of((int) number(option, 1, most, 0)) : OptionalInt.empty();
    }

    /** What a sanitizer is to look for: all but the kinds that are ignored. */
    SanitizerOptions sanitizer() {
        String[] kinds = SanitizerOptions.kinds().toArray(String[]::new);
        return SanitizerOptions.ignoring(list(RequestOption.IGNORE).stream()
                .map(kind -> Choices.pick(
                        RequestOption.IGNORE.label(), kind.replace("ialized", "ialised"), kinds, name -> name))
                .toList());
    }

    /** One of a few things, if one is named. */
    <T> Optional<T> choice(RequestOption option, T[] choices, Function<T, String> label) {
        return has(option)
                ? Optional.of(Choices.pick(option.label(), text(option).orElseThrow(), choices, label))
                : Optional.empty();
    }
}
