package lockstep.gradebook;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.roster.Id;
import lockstep.roster.Student;

/**
 * One student in a gradebook.
 *
 * @param number as a spreadsheet shows it
 * @param maximum what the score is out of, if the gradebook says
 */
record Row(int number, String name, List<Id> ids, List<String> cells, Optional<BigDecimal> maximum) {
    Student student() {
        return new Student(
                name, name + "_" + ids.stream().map(Id::text).distinct().collect(Collectors.joining("_")), ids);
    }

    /** For messages. */
    String label() {
        return "row " + number + " (" + name + ")";
    }
}
