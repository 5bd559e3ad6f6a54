package lockstep.roster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The CSV of one of Canvas's group sets. Canvas's zip has a group's work once, under the id of one member. */
public final class CanvasGroups {
    private static final String USER = "canvas_user_id";
    private static final String GROUP = "group_name";

    private final Map<String, Member> byUser = new HashMap<>();
    private final Map<Group, List<Student>> members = new HashMap<>();
    private final Map<String, String> namesById = new HashMap<>();

    /** Two groups may have one name. */
    private record Group(String name, String id) {}

    private record Member(Student student, Group group) {}

    private CanvasGroups() {}

    public static CanvasGroups none() {
        return new CanvasGroups();
    }

    public static CanvasGroups read(Path file) {
        Table table = Table.find(file, each -> each.has(USER) && each.has(GROUP))
                .orElseThrow(() -> new GradingException("cannot use " + file + " for --groups: it needs the columns "
                        + USER + " and " + GROUP + ", as in the CSV that Canvas exports of a group set"));
        int userColumn = table.column(USER).orElseThrow();
        int groupColumn = table.column(GROUP).orElseThrow();
        // Canvas translates this heading, and puts the column first.
        int nameColumn = table.column("name").orElse(groupColumn == 0 ? userColumn : 0);
        OptionalInt idColumn = table.column("canvas_group_id");
        CanvasGroups groups = new CanvasGroups();
        for (int i = 0; i < table.rows().size(); i++) {
            List<String> row = table.rows().get(i);
            String user = Id.tidy(row.get(userColumn));
            Group group = new Group(
                    Names.stripped(row.get(groupColumn)),
                    idColumn.isPresent() ? Id.tidy(row.get(idColumn.getAsInt())) : "");
            if (group.name().isEmpty() || table.headings().equals(row)) {
                continue;
            }
            String place = "row " + (table.firstRow() + i) + " of " + file;
            if (!user.matches("\\d+")) {
                throw new GradingException(place + " has '" + user + "' as its " + USER + ", which is no id");
            }
            String name = row.get(nameColumn).isBlank() ? user : Names.stripped(row.get(nameColumn));
            groups.add(user, name, group, place);
        }
        return groups;
    }

    private void add(String user, String name, Group group, String place) {
        String known = namesById.computeIfAbsent(group.id(), unused -> group.name());
        if (!group.id().isEmpty() && !known.equals(group.name())) {
            throw new GradingException(place + " calls group " + group.id() + " '" + group.name()
                    + "', and an earlier row calls it '" + known + "'; correct the name or the id");
        }
        Student student = new Student(name, name + "_" + user, List.of(new Id(Id.Kind.CANVAS_USER, user)));
        Member earlier = byUser.putIfAbsent(user, new Member(student, group));
        if (earlier == null) {
            members.computeIfAbsent(group, unused -> new ArrayList<>()).add(student);
        } else if (!earlier.group().equals(group)) {
            throw new GradingException(place + " puts user " + user + " in a second group; give one group set");
        }
    }

    /** Whether a name in the zip is that of the user's group. */
    boolean isGroupOf(String name, String user) {
        Member member = byUser.get(user);
        return member != null && Names.letters(member.group().name()).equals(Names.letters(name));
    }

    /** Gives each group's work to all of its members, where it is certain that it is the group's. */
    Roster share(Roster roster) {
        List<Submission> shared = new ArrayList<>();
        List<Roster.Notice> notices = new ArrayList<>(roster.notices());
        Map<Group, List<Submission>> byGroup = new LinkedHashMap<>();
        for (Submission submission : roster.submissions()) {
            Student owner = submission.student();
            Optional<Member> member = userOf(owner).map(byUser::get);
            if (member.isPresent() && fits(owner, member.get())) {
                byGroup.computeIfAbsent(member.get().group(), unused -> new ArrayList<>())
                        .add(submission);
                continue;
            }
            shared.add(submission);
            if (member.isPresent()) {
                notices.add(new Roster.Notice(
                        owner.name(),
                        "--groups has this id in '" + member.get().group().name()
                                + "', so the work is not shared; is it the assignment's group set?"));
            } else if (!byUser.isEmpty()) {
                notices.add(new Roster.Notice(owner.name(), "in no group of --groups, so the work is not shared"));
            }
        }
        byGroup.forEach((group, handedIn) -> {
            // Where members are graded one by one, each has a copy of the same uploads.
            if (handedIn.stream().map(Submission::uploads).distinct().count() == 1) {
                shared.add(handedIn.get(0).ofTeam(group.name(), members.getOrDefault(group, List.of())));
            } else {
                shared.addAll(handedIn);
                notices.add(new Roster.Notice(
                        group.name(), "its members handed in different files, so each is marked only for their own"));
            }
        });
        return new Roster(shared, notices);
    }

    /** Any other name shows that the work was handed in by a group of another set. */
    private boolean fits(Student owner, Member member) {
        String user = userOf(owner).orElseThrow();
        boolean isNameless =
                owner.name().equals(user) && owner.id(Id.Kind.CANVAS_USER).isPresent();
        return isNameless
                || isGroupOf(owner.name(), user)
                || Names.agree(owner.name(), member.student().name());
    }

    private static Optional<String> userOf(Student student) {
        return student.id(Id.Kind.CANVAS_USER).or(() -> student.id(Id.Kind.PERHAPS_CANVAS_USER));
    }
}
