package lockstep.gradebook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lockstep.roster.Id;
import lockstep.roster.Names;
import lockstep.roster.Roster;
import lockstep.roster.Student;
import lockstep.roster.Submission;
import lockstep.roster.Table;

/** Gives each student of a class at most one row, and each row at most one student. */
final class Matching {
    private static final String EXCUSED = "ex";
    private static final String NOT_APPLICABLE = "n/a";

    private final Layout layout;
    private final List<Submission> submissions = new ArrayList<>();
    private final List<Roster.Notice> notices = new ArrayList<>();
    private final Map<Integer, List<Claim>> claims = new TreeMap<>();
    private final Map<String, Row> rows = new HashMap<>();
    private final Map<String, String> reasons = new HashMap<>();

    /** Many students can be in doubt among the same rows, so each list is kept once. */
    private final Set<List<Row>> candidates = Collections.newSetFromMap(new IdentityHashMap<>());

    private record Claim(Student student, Row row, Match.Evidence evidence) {}

    private Matching(Layout layout) {
        this.layout = layout;
    }

    static Enrolment of(Table table, Layout layout, Roster handedIn) {
        return new Matching(layout).enrol(table, handedIn);
    }

    private Enrolment enrol(Table table, Roster handedIn) {
        notices.addAll(handedIn.notices());
        RowIndex index = new RowIndex(layout.rows());
        IdMatcher ids = new IdMatcher(layout, index);
        LabelMatcher labels = new LabelMatcher(index, handedIn.students());
        MoodleFolders folders = new MoodleFolders(layout, index, handedIn.students());
        Optional<MoodleTeams> teams = folders.teams(table);
        for (Submission submission : handedIn.submissions()) {
            if (teams.isPresent() && folders.covers(submission.student())) {
                submissions.add(shared(submission, teams.get()));
                continue;
            }
            submissions.add(submission);
            for (Student student : submission.students()) {
                if (folders.covers(student)) {
                    note(student, folders.match(student));
                } else {
                    note(student, student.ids().isEmpty() ? labels.match(student) : ids.match(student));
                }
            }
        }
        claims.values().forEach(this::settle);
        if (rows.values().stream().anyMatch(row -> row.maximum().isEmpty())) {
            notices.add(new Roster.Notice(
                    table.file().toString(), "it gives no maximum for the column, so the scores are not scaled"));
        }
        Set<String> absent = addAbsent();
        return new Enrolment(new Roster(submissions, notices), rows, reasons, absent);
    }

    /** A team's work as that of its members, if it is certain who they are. */
    private Submission shared(Submission submission, MoodleTeams teams) {
        Student folder = submission.student();
        Optional<Match.Withheld> doubt = teams.doubtAbout(folder);
        if (doubt.isPresent()) {
            note(folder, doubt.get());
            return submission;
        }
        List<Row> members = teams.membersOf(folder);
        members.forEach(row -> note(row.student(), new Match.Found(row, Match.Evidence.ID)));
        return submission.ofTeam(
                folder.name(), members.stream().map(Row::student).distinct().toList());
    }

    private void note(Student student, Match match) {
        if (match instanceof Match.Found found) {
            claims.computeIfAbsent(found.row().number(), unused -> new ArrayList<>())
                    .add(new Claim(student, found.row(), found.evidence()));
        } else if (match instanceof Match.Withheld withheld) {
            reasons.put(student.key(), withheld.reason());
            candidates.add(withheld.candidates());
        }
    }

    /** Of several claims to one row, an id beats a name, and equals beat each other. */
    private void settle(List<Claim> rivals) {
        rivals.sort(Comparator.comparing(Claim::evidence));
        Claim best = rivals.get(0);
        boolean isTied = rivals.size() > 1 && rivals.get(1).evidence() == best.evidence();
        for (Claim loser : rivals.subList(isTied ? 0 : 1, rivals.size())) {
            reasons.put(
                    loser.student().key(),
                    "more than one submission fits " + best.row().label());
        }
        if (!isTied) {
            grant(best);
        }
    }

    private void grant(Claim claim) {
        Student student = claim.student();
        Row row = claim.row();
        String cell = Names.stripped(row.cells().get(layout.scoreColumn()));
        if (Set.of(EXCUSED, NOT_APPLICABLE).contains(Names.folded(cell))) {
            reasons.put(student.key(), "the gradebook says " + cell + ", which stays");
            return;
        }
        rows.put(student.key(), row);
        if (claim.evidence() == Match.Evidence.NAME && !student.ids().isEmpty()) {
            notices.add(new Roster.Notice(student.name(), "matched by name, since the gradebook lacks the id"));
        } else if (student.id(Id.Kind.CANVAS_USER).isPresent()
                && !student.idTexts().contains(student.name())
                && !Names.agree(student.name(), row.name())) {
            notices.add(new Roster.Notice(
                    student.name(),
                    "its id is that of " + row.label()
                            + "; if it is a group's work, give --groups to mark the others"));
        }
    }

    /** Gives the rows that no work can belong to a place in the class, and returns their keys. */
    private Set<String> addAbsent() {
        Set<Integer> spokenFor = new HashSet<>(claims.keySet());
        candidates.forEach(some -> some.forEach(row -> spokenFor.add(row.number())));
        Set<String> present = submissions.stream()
                .flatMap(each -> each.students().stream())
                .map(Student::key)
                .collect(Collectors.toSet());
        Set<String> absent = new HashSet<>();
        for (Row row : layout.rows()) {
            Student student = row.student();
            if (!spokenFor.contains(row.number()) && !present.contains(student.key()) && absent.add(student.key())) {
                submissions.add(Submission.absent(student));
            }
        }
        return absent;
    }
}
