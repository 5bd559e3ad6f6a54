package lockstep.gradebook;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lockstep.roster.Roster;
import lockstep.roster.Student;

/** A class as it stands against a gradebook. Students are known by their keys, so their names may still change. */
public final class Enrolment {
    private final Roster roster;
    private final Map<String, Row> rows;
    private final Map<String, String> reasons;
    private final Set<String> absent;

    Enrolment(Roster roster, Map<String, Row> rows, Map<String, String> reasons, Set<String> absent) {
        this.roster = roster;
        this.rows = rows;
        this.reasons = reasons;
        this.absent = absent;
    }

    /** The class, with the members of Moodle's teams, and an empty submission for each row that has no work. */
    public Roster roster() {
        return roster;
    }

    public boolean isAbsent(Student student) {
        return absent.contains(student.key());
    }

    /** Why some of these students, who did hand in, get no mark in the gradebook. */
    public List<Roster.Notice> withheld(List<Student> students) {
        return students.stream()
                .flatMap(student -> Optional.ofNullable(reasons.get(student.key()))
                        .map(reason -> new Roster.Notice(student.name(), reason))
                        .stream())
                .toList();
    }

    Optional<Row> rowOf(Student student) {
        return Optional.ofNullable(rows.get(student.key()));
    }
}
