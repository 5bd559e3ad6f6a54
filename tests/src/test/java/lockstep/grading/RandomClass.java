package lockstep.grading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A class as the platforms would export it. Ids of every kind come from one small range, and names from a few, so
 * that nearly everything collides. Some students are missing from the gradebook, and some hand in nothing.
 */
final class RandomClass {
    private static final List<String> FIRST_NAMES = List.of("Ann", "Bo", "Zoë");
    private static final List<String> LAST_NAMES = List.of("Lee", "Ek", "de Wit");

    /** Where the work comes from, and where the marks go. */
    enum Route {
        MOODLE,
        ANONYMOUS_MOODLE,
        CANVAS,
        GRADESCOPE_TO_CANVAS,
        GRADESCOPE_TO_MOODLE
    }

    /** {@code work} is what the student's submission is told by; 0 if there is none. */
    record Person(String first, String last, int platformId, int studentNumber, Team team, int work) {
        String name() {
            return first + " " + last;
        }

        String sortableName() {
            return last + ", " + first;
        }

        String email() {
            return "u" + platformId + "@example.edu";
        }
    }

    record Team(String name, int id) {}

    private record Column(String heading, Function<Person, String> cell, String pointsPossible) {
        Column(String heading, Function<Person, String> cell) {
            this(heading, cell, "");
        }
    }

    final List<Person> listed = new ArrayList<>();
    final Map<String, String> files = new LinkedHashMap<>();
    final Route route;
    final boolean hasTeams;
    final char delimiter;

    private final Random random;
    private final boolean isTranslated;
    private final List<Person> people = new ArrayList<>();

    RandomClass(long seed, Route route, int size) {
        this.random = new Random(seed * 1_000_003);
        this.route = route;
        this.hasTeams = random.nextBoolean();
        this.isTranslated = route != Route.GRADESCOPE_TO_CANVAS && random.nextInt(3) == 0;
        this.delimiter = random.nextBoolean() ? ',' : ';';
        enrol(size);
        people.stream()
                .filter(person -> person.work() > 0)
                .collect(Collectors.groupingBy(Person::work))
                .values()
                .forEach(this::handIn);
    }

    String scoreHeading() {
        return isCanvas() ? "Lock (8)" : heading("Grade", "Bewertung");
    }

    String groups() {
        return "name,canvas_user_id,user_id,group_name,canvas_group_id\n"
                + people.stream()
                        .map(each -> "\"" + each.sortableName() + "\"," + each.platformId() + "," + each.studentNumber()
                                + "," + each.team().name() + "," + each.team().id() + "\n")
                        .collect(Collectors.joining());
    }

    String gradebook() {
        List<Column> columns = isCanvas() ? canvasColumns() : moodleColumns();
        if (!isTranslated) {
            Collections.shuffle(columns, random);
        }
        return line(columns, Column::heading)
                + (isCanvas() ? line(columns, Column::pointsPossible) : "")
                + listed.stream()
                        .map(person -> line(columns, column -> column.cell().apply(person)))
                        .collect(Collectors.joining());
    }

    private boolean isCanvas() {
        return route == Route.CANVAS || route == Route.GRADESCOPE_TO_CANVAS;
    }

    private void enrol(int size) {
        List<Integer> platformIds = shuffledIds(size);
        List<Integer> studentNumbers = shuffledIds(size);
        List<Integer> teamIds = shuffledIds(size);
        List<Integer> teamNames = shuffledIds(size);
        for (int i = 0; i < size; i++) {
            int unit = hasTeams ? random.nextInt(size / 3) : i;
            Person person = new Person(
                    FIRST_NAMES.get(random.nextInt(FIRST_NAMES.size())),
                    LAST_NAMES.get(random.nextInt(LAST_NAMES.size())),
                    platformIds.get(i),
                    studentNumbers.get(i),
                    new Team((unit % 2 == 0 ? "Team " : "team_") + teamNames.get(unit), teamIds.get(unit)),
                    unit % 4 == 3 ? 0 : unit + 1);
            people.add(person);
            listed.addAll(i < 2 || random.nextInt(5) > 0 ? List.of(person) : List.of());
        }
        Collections.shuffle(listed, random);
    }

    private List<Integer> shuffledIds(int size) {
        List<Integer> ids =
                new ArrayList<>(IntStream.range(100, 100 + size).boxed().toList());
        Collections.shuffle(ids, random);
        return ids;
    }

    private void handIn(List<Person> members) {
        Person one = members.get(random.nextInt(members.size()));
        String path = switch (route) {
            case MOODLE, ANONYMOUS_MOODLE -> moodleOwner(one) + "_assignsubmission_file/lock.s";
            case CANVAS ->
                (hasTeams ? one.team().name() : one.sortableName())
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[ ,]", "")
                        + (random.nextBoolean() ? "_LATE_" : "_") + one.platformId() + "_"
                        + one.studentNumber() + "_lock.s";
            case GRADESCOPE_TO_CANVAS, GRADESCOPE_TO_MOODLE -> listForGradescope(one, members) + "/lock.s";
        };
        files.put(path, Integer.toString(one.work()));
    }

    private String moodleOwner(Person one) {
        return hasTeams
                ? one.team().name().replace('_', ' ') + "_" + one.team().id()
                : (route == Route.MOODLE ? one.name() : heading("Participant", "Teilnehmerin")) + "_"
                        + one.platformId();
    }

    private String listForGradescope(Person one, List<Person> members) {
        String folder = "submission_" + one.platformId();
        String submitters = members.stream()
                .map(each -> "  - :name: " + each.name() + "\n    :sid: '" + each.studentNumber() + "'\n    :email: "
                        + each.email() + "\n")
                .collect(Collectors.joining());
        files.merge("submission_metadata.yml", folder + ":\n  :submitters:\n" + submitters, String::concat);
        return folder;
    }

    private List<Column> canvasColumns() {
        String points = heading("    Points Possible", "Mögliche Punkte");
        String fraction = random.nextBoolean() ? "" : ".0";
        List<Column> columns = new ArrayList<>(
                random.nextBoolean()
                        ? List.of(new Column(heading("Student", "Person"), Person::sortableName, points))
                        : List.of(
                                new Column(heading("LastName", "Nachname"), Person::last, points),
                                new Column(heading("FirstName", "Vorname"), Person::first)));
        columns.add(new Column("ID", person -> person.platformId() + fraction));
        columns.add(new Column(heading("SIS User ID", "SIS-Benutzer"), person -> person.studentNumber() + fraction));
        columns.add(new Column(
                heading("SIS Login ID", "SIS-Login"),
                person -> "" + person.team().id()));
        columns.add(new Column("Quiz (7)", person -> "", "5"));
        columns.add(new Column(scoreHeading(), person -> "", maximum()));
        return columns;
    }

    private List<Column> moodleColumns() {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column(
                heading("Identifier", "ID"), person -> heading("Participant ", "Teilnehmer/in") + person.platformId()));
        if (route != Route.ANONYMOUS_MOODLE) {
            columns.add(new Column(heading("Full name", "Vollständiger Name"), Person::name));
            columns.add(new Column(heading("ID number", "ID-Nummer"), person -> "" + person.studentNumber()));
            columns.add(new Column(heading("Email address", "E-Mail-Adresse"), Person::email));
        }
        columns.add(new Column(heading("Status", "Stand"), person -> person.work() > 0 ? "Submitted" : "None"));
        if (hasTeams) {
            columns.add(new Column(
                    heading("Group", "Gruppe"), person -> person.team().name()));
        }
        columns.add(new Column(scoreHeading(), person -> ""));
        columns.add(new Column(heading("Maximum Grade", "Bestwertung"), person -> maximum()));
        columns.add(new Column(heading("Grade can be changed", "Änderbar"), person -> "Yes"));
        return columns;
    }

    private String maximum() {
        return delimiter == ';' ? "100,00" : "100.00";
    }

    private String heading(String english, String translated) {
        return isTranslated ? translated : english;
    }

    private String line(List<Column> columns, Function<Column, String> cell) {
        return columns.stream().map(cell).collect(Collectors.joining("\"" + delimiter + "\"", "\"", "\"\n"));
    }
}
