package lockstep.roster;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Who handed in what, and what the teacher should be told of how that was decided. */
public record Roster(List<Submission> submissions, List<Notice> notices) {
    /** Something to say about a student, a team or a file. */
    public record Notice(String subject, String text) {}

    /** Everybody, whether alone or in a team. */
    public List<Student> students() {
        return submissions.stream().flatMap(each -> each.students().stream()).toList();
    }

    /** The same, with an id added to each name that several students have. */
    public Roster withNamesakesApart() {
        Map<String, Long> bearers =
                students().stream().collect(Collectors.groupingBy(Student::name, Collectors.counting()));
        return new Roster(
                submissions.stream()
                        .map(submission -> submission.of(submission.students().stream()
                                .map(each -> bearers.getOrDefault(each.name(), 0L) > 1 ? each.distinguished() : each)
                                .toList()))
                        .toList(),
                notices);
    }
}
