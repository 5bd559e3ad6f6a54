package lockstep.assignment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.source.Suggestions;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of an assignment's file. It reports a mistake at its line, and goes on with a default. */
final class TomlKeys {
    private final TomlTable table;
    private final SourceFile file;
    private final Span start;
    private final Diagnostics diagnostics;

    TomlKeys(TomlTable table, SourceFile file, Span start, Diagnostics diagnostics) {
        this.table = table;
        this.file = file;
        this.start = start;
        this.diagnostics = diagnostics;
    }

    static Span spanAt(SourceFile file, TomlPosition position) {
        List<SourceLine> lines = file.lines();
        SourceLine line = lines.get(Math.min(position.line(), lines.size()) - 1);
        int column = Math.min(position.column() - 1, line.text().length());
        return new Span(line, column, column);
    }

    /** The keys, in the order of the file. */
    List<String> names() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt(
                                (String key) -> spanOf(key).line().number())
                        .thenComparingInt(key -> spanOf(key).start())
                        .thenComparing(key -> key))
                .toList();
    }

    boolean has(String key) {
        return table.contains(List.of(key));
    }

    void error(String key, String message) {
        diagnostics.error(spanOf(key), message);
    }

    void require(String key, String example) {
        if (!has(key)) {
            diagnostics.error(start, "'" + key + "' is missing here, as in: " + key + " = " + example);
        }
    }

    void refuseOthers(Collection<String> known, String where) {
        names().stream()
                .filter(key -> !known.contains(key))
                .forEach(key -> error(key, "unknown key '" + key + "'" + where + Suggestions.didYouMean(key, known)));
    }

    Optional<String> text(String key) {
        return get(key, String.class, "text in quotes");
    }

    Optional<Boolean> truth(String key) {
        return get(key, Boolean.class, "true or false");
    }

    OptionalLong integer(String key) {
        return get(key, Long.class, "a whole number").stream()
                .mapToLong(Long::longValue)
                .findFirst();
    }

    Optional<BigDecimal> amount(String key) {
        Optional<Number> number = get(key, Number.class, "a number");
        if (number.filter(value -> !Double.isFinite(value.doubleValue()) || value.doubleValue() < 0)
                .isPresent()) {
            error(key, "'" + key + "' must be 0 or more");
            return Optional.empty();
        }
        return number.map(value -> new BigDecimal(value.toString()));
    }

    /** One of some words, whatever its case. */
    <T> Optional<T> choice(String key, List<T> choices, Function<T, String> label) {
        return text(key).flatMap(word -> chosen(key, word, choices, label));
    }

    /** One of some words, or a list of them. */
    List<String> choices(String key, List<String> choices) {
        return texts(key).stream()
                .flatMap(word -> chosen(key, word, choices, choice -> choice).stream())
                .toList();
    }

    List<String> texts(String key) {
        return list(key, String.class, "text in quotes, or a list of such");
    }

    List<Long> integers(String key) {
        return list(key, Long.class, "a whole number, or a list of them");
    }

    /** The names in a list, with a complaint of each that does not exist. */
    Set<String> known(String key, String complaint, Collection<String> candidates, Predicate<String> exists) {
        Set<String> names = new TreeSet<>(texts(key));
        names.stream()
                .filter(exists.negate())
                .forEach(name -> error(key, complaint + " '" + name + "'" + Suggestions.didYouMean(name, candidates)));
        return names;
    }

    boolean isTruth(String key) {
        return table.isBoolean(List.of(key));
    }

    boolean isList(String key) {
        return table.isArray(List.of(key));
    }

    /** A value as a command line would have it: a list as its elements, and a table as NAME=VALUE. */
    List<String> words(String key) {
        if (table.get(List.of(key)) instanceof TomlTable) {
            TomlKeys inner = table(key);
            return inner.names().stream()
                    .map(name -> name + "=" + String.join(",", inner.words(name)))
                    .toList();
        }
        return elements(key).stream().map(String::valueOf).toList();
    }

    /** An inner table; an empty one if there is none. */
    TomlKeys table(String key) {
        return new TomlKeys(
                get(key, TomlTable.class, "a table, as in { name = 1 }").orElseGet(() -> Toml.parse("")),
                file,
                spanOf(key),
                diagnostics);
    }

    List<TomlKeys> tables(String key) {
        List<TomlKeys> tables = new ArrayList<>();
        Optional<TomlArray> array = get(key, TomlArray.class, "a list of tables; start each with [[" + key + "]]");
        for (int i = 0; i < array.map(TomlArray::size).orElse(0); i++) {
            if (array.orElseThrow().get(i) instanceof TomlTable inner) {
                tables.add(new TomlKeys(
                        inner, file, spanAt(file, array.orElseThrow().inputPositionOf(i)), diagnostics));
            } else {
                error(key, "start each with [[" + key + "]]");
            }
        }
        return tables;
    }

    private <T> Optional<T> chosen(String key, String word, List<T> choices, Function<T, String> label) {
        Optional<T> chosen = choices.stream()
                .filter(choice -> label.apply(choice).equalsIgnoreCase(word))
                .findFirst();
        if (chosen.isEmpty()) {
            error(
                    key,
                    "'" + key + "' cannot be '" + word + "'; the choices are "
                            + choices.stream().map(label).collect(Collectors.joining(", ")));
        }
        return chosen;
    }

    private <T> Optional<T> get(String key, Class<T> type, String expected) {
        Object value = table.get(List.of(key));
        if (value != null && !type.isInstance(value)) {
            error(key, "'" + key + "' must be " + expected);
        }
        return Optional.ofNullable(value).filter(type::isInstance).map(type::cast);
    }

    private <T> List<T> list(String key, Class<T> type, String expected) {
        List<Object> elements = elements(key);
        if (!elements.stream().allMatch(type::isInstance)) {
            error(key, "'" + key + "' must be " + expected);
        }
        return elements.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private List<Object> elements(String key) {
        Object value = table.get(List.of(key));
        return value instanceof TomlArray array ? array.toList() : value == null ? List.of() : List.of(value);
    }

    private Span spanOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? start : spanAt(file, position);
    }
}
