package lockstep.gradebook;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.roster.Id;
import lockstep.roster.Names;
import lockstep.roster.Student;

/** Finds the row of a student who is known only by what a file is called: a name, or an id of unknown kind. */
final class LabelMatcher {
    private final RowIndex index;

    /** The kinds of id that most of the files with a number for a name are called after. */
    private final Set<Id.Kind> numbering = EnumSet.noneOf(Id.Kind.class);

    LabelMatcher(RowIndex index, List<Student> students) {
        this.index = index;
        List<String> numbers = students.stream()
                .filter(student -> student.ids().isEmpty())
                .map(Student::name)
                .filter(name -> isNumber(name) && !index.labelled(name).isEmpty())
                .distinct()
                .toList();
        Map<Id.Kind, Long> hits = numbers.stream()
                .flatMap(this::kindsOf)
                .collect(Collectors.groupingBy(kind -> kind, Collectors.counting()));
        long most = hits.values().stream().mapToLong(count -> count).max().orElse(0);
        hits.forEach((kind, count) -> numbering.addAll(count == most ? Set.of(kind) : Set.of()));
        if (numbering.size() > 1 && most < numbers.size()) {
            numbering.clear();
        }
    }

    Match match(Student student) {
        String label = student.name();
        List<Row> labelled = index.labelled(label);
        List<Row> called = index.called(label);
        List<Row> rows = Stream.concat(labelled.stream(), called.stream())
                .distinct()
                .limit(2)
                .toList();
        if (rows.isEmpty()) {
            return new Match.Withheld("no row has this name, or such an id");
        }
        if (rows.size() > 1) {
            return Match.Withheld.among("it", called.size() > 1 ? called : rows);
        }
        if (isNumber(label) && kindsOf(label).noneMatch(numbering::contains)) {
            return new Match.Withheld(
                    rows.get(0).label() + " has this number, but in another column than other files' numbers", rows);
        }
        return new Match.Found(rows.get(0), Match.Evidence.NAME);
    }

    private Stream<Id.Kind> kindsOf(String label) {
        return index.labelled(label).stream()
                .flatMap(row -> row.ids().stream())
                .filter(id -> RowIndex.labels(id).anyMatch(Names.folded(label)::equals))
                .map(Id::kind)
                .distinct();
    }

    private static boolean isNumber(String label) {
        return label.matches("\\d+");
    }
}
