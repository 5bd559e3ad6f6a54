package lockstep.gradebook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lockstep.roster.Id;
import lockstep.roster.Names;

/** Looks up the rows of a gradebook, in a time that does not grow with the class. */
final class RowIndex {
    private final Map<Id, List<Row>> byId = new HashMap<>();
    private final Map<String, List<Row>> byName = new HashMap<>();
    private final Map<String, List<Row>> byLabel = new HashMap<>();

    RowIndex(List<Row> rows) {
        for (Row row : rows) {
            add(byId, row.ids().stream().map(Id::plain), row);
            add(byName, Names.spellings(row.name()).stream(), row);
            add(byLabel, row.ids().stream().flatMap(RowIndex::labels), row);
        }
    }

    List<Row> with(Id id) {
        return byId.getOrDefault(id.plain(), List.of());
    }

    List<Row> called(String name) {
        return byName.getOrDefault(Names.letters(name), List.of());
    }

    /** The rows that have an id, of whatever kind, that a file of this name could be called after. */
    List<Row> labelled(String name) {
        return byLabel.getOrDefault(Names.folded(name), List.of());
    }

    /** Nobody calls a file after a participant's number, which is new for each assignment. */
    static Stream<String> labels(Id id) {
        String text = id.plain().text();
        return id.kind() == Id.Kind.MOODLE_PARTICIPANT ? Stream.empty() : Stream.of(text, text.replaceFirst("@.*", ""));
    }

    private static <K> void add(Map<K, List<Row>> index, Stream<K> keys, Row row) {
        keys.distinct()
                .forEach(key ->
                        index.computeIfAbsent(key, unused -> new ArrayList<>()).add(row));
    }
}
