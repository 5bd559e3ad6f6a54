package lockstep.roster;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** Tells from the names in a download whose each file is. */
final class Layouts {
    private static final Pattern CANVAS = Pattern.compile(
            "(?i)(?<name>.*?)(?<late>_late)?_(?<user>\\d+)_(?:(?<version>\\d{1,18})_(?<file>.+)|(?:text|link)\\.html)");
    private static final Pattern MOODLE =
            Pattern.compile("(?<name>.*)_(?<user>\\d+)_assignsubmission_[a-z]+_?(?<file>.*)");

    private final List<String> wanted;
    private final Map<String, Pile> piles = new LinkedHashMap<>();

    /** One student's files, as they turn up. */
    private static final class Pile {
        final Student student;
        final List<Item> items = new ArrayList<>();
        final Set<String> remarks = new LinkedHashSet<>();
        boolean isNamedAfterStudent;

        Pile(Student student) {
            this.student = student;
        }
    }

    Layouts(List<String> wanted) {
        this.wanted = wanted;
    }

    List<Submission> sort(String name, List<Item> items) {
        Set<String> tops = items.stream().map(Item::top).collect(Collectors.toSet());
        boolean isWrapped = tops.size() == 1
                && items.stream().allMatch(item -> item.path().contains("/"))
                && !MOODLE.matcher(items.get(0).top()).matches();
        List<Item> inner =
                items.stream().map(Item::inner).filter(item -> !item.isJunk()).toList();
        if (isWrapped && !inner.isEmpty()) {
            return sort(items.get(0).top(), inner);
        }
        Optional<Item> metadata = items.stream()
                .filter(item -> item.path().equals(GradescopeExport.METADATA))
                .findFirst();
        if (metadata.isPresent()) {
            sortExport(items, GradescopeExport.submitters(metadata.get()));
        } else if (isOneStudents(items)) {
            pile(Student.named(stem(name))).items.addAll(items);
        } else {
            // Of two files that Canvas has under one name, the later must come first.
            items.stream()
                    .sorted(Comparator.comparingLong(Layouts::canvasVersion).reversed())
                    .forEach(this::place);
        }
        Map<String, Long> namesakes = piles.values().stream()
                .collect(Collectors.groupingBy(pile -> pile.student.name(), Collectors.counting()));
        return piles.values().stream()
                .map(pile -> new Submission(
                        namesakes.getOrDefault(pile.student.name(), 0L) > 1
                                ? distinguished(pile.student)
                                : pile.student,
                        pile.items,
                        List.copyOf(pile.remarks),
                        pile.isNamedAfterStudent))
                .sorted(Comparator.comparing((Submission each) -> each.student().name(), String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(each -> each.student().key()))
                .toList();
    }

    /** Whether the wanted files lie at the top, with nothing beside them that could be another student's. */
    private boolean isOneStudents(List<Item> items) {
        Predicate<Item> isWanted = item -> wanted.stream().anyMatch(item.path()::equalsIgnoreCase);
        return items.stream().anyMatch(isWanted)
                && items.stream()
                        .filter(item -> !isWanted.test(item) && (item.isArchive() || Work.isAssembly(item.path())))
                        .allMatch(other -> items.stream().filter(isWanted).anyMatch(item -> includes(item, other)));
    }

    private static boolean includes(Item item, Item other) {
        try {
            return Pattern.compile("(?i)\\.include\\s+\"(\\./)?" + Pattern.quote(other.path()) + "\"")
                    .matcher(SourceFile.decode(item.path(), item.read(Work.FILE_MEBIBYTES))
                            .text())
                    .find();
        } catch (IOException | UnreadableSourceException reportedWhenMarked) {
            return false;
        }
    }

    private void place(Item item) {
        Matcher moodle = MOODLE.matcher(item.top());
        Matcher canvas = CANVAS.matcher(item.path());
        boolean isInFolder = item.path().contains("/");
        if (moodle.matches()) {
            pile(known(moodle)).items.add(isInFolder ? item.inner() : item.at(moodle.group("file")));
        } else if (isInFolder) {
            pile(Student.named(item.top())).items.add(item.inner());
        } else if (canvas.matches()) {
            Pile pile = pile(known(canvas));
            pile.items.add(item.at(Objects.toString(canvas.group("file"), item.path())));
            pile.remarks.addAll(canvas.group("late") == null ? List.of() : List.of("late"));
        } else {
            Pile pile = pile(Student.named(stem(item.path())));
            pile.items.add(item);
            pile.isNamedAfterStudent = true;
        }
    }

    private void sortExport(List<Item> items, Map<String, List<Student>> submitters) {
        submitters.values().forEach(group -> group.forEach(this::pile));
        for (Item item : items) {
            if (item.path().contains("/")) {
                submitters
                        .getOrDefault(item.top(), List.of(Student.named(item.top())))
                        .forEach(student -> pile(student).items.add(item.inner()));
            }
        }
    }

    private Pile pile(Student student) {
        return piles.computeIfAbsent(student.key(), unused -> new Pile(student));
    }

    private static Student known(Matcher parts) {
        String name = parts.group("name");
        String user = parts.group("user");
        return new Student(name.isEmpty() ? user : name, name + "_" + user, List.of(user));
    }

    private static Student distinguished(Student student) {
        return new Student(
                student.name() + " ("
                        + (student.ids().isEmpty()
                                ? student.key()
                                : student.ids().get(0)) + ")",
                student.key(),
                student.ids());
    }

    private static long canvasVersion(Item item) {
        Matcher canvas = CANVAS.matcher(item.path());
        return canvas.matches() && canvas.group("version") != null ? Long.parseLong(canvas.group("version")) : 0;
    }

    private static String stem(String name) {
        return name.replaceFirst("(?<=.)\\.\\p{Alnum}{1,4}$", "");
    }
}
