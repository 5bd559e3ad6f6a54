package lockstep.roster;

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
import lockstep.source.UnreadableSourceException;

/** Tells from the names in a download whose each file is. */
final class DownloadSorter {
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

    DownloadSorter(List<String> wanted) {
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
            boolean mayBeCanvas = !mimicsCanvas(items);
            // Of two files that Canvas has under one name, the later must come first.
            items.stream()
                    .sorted(Comparator.comparingLong(DownloadSorter::canvasVersion)
                            .reversed())
                    .forEach(item -> place(item, mayBeCanvas));
        }
        Map<String, Long> namesakes = piles.values().stream()
                .collect(Collectors.groupingBy(pile -> pile.student.name(), Collectors.counting()));
        return piles.values().stream()
                .map(pile -> new Submission(
                        namesakes.getOrDefault(pile.student.name(), 0L) > 1
                                ? pile.student.distinguished()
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
        String text =
                items.stream().filter(isWanted).map(DownloadSorter::textOf).collect(Collectors.joining("\n"));
        return items.stream().anyMatch(isWanted)
                && items.stream()
                        .filter(item -> !isWanted.test(item) && (item.isArchive() || FileNames.isAssembly(item.path())))
                        .allMatch(other -> includes(text, other));
    }

    private static String textOf(Item item) {
        try {
            return item.asSource(item.path()).text();
        } catch (UnreadableSourceException reportedWhenMarked) {
            return "";
        }
    }

    private static boolean includes(String text, Item other) {
        return Pattern.compile("(?i)\\.include\\s+\"(\\./)?" + Pattern.quote(other.path()) + "\"")
                .matcher(text)
                .find();
    }

    /**
     * Names such as cs_2026_1001_sum.s fit Canvas's pattern by chance. They give themselves away by all being one
     * user's, and the same file over and over.
     */
    private static boolean mimicsCanvas(List<Item> items) {
        List<Matcher> names = items.stream()
                .map(item -> CANVAS.matcher(item.path()))
                .filter(Matcher::matches)
                .toList();
        return names.size() > 1
                && names.stream()
                                .map(name -> name.group("user") + "/" + name.group("file"))
                                .distinct()
                                .count()
                        == 1;
    }

    private void place(Item item, boolean mayBeCanvas) {
        Matcher moodle = MOODLE.matcher(item.top());
        Matcher canvas = CANVAS.matcher(item.path());
        boolean isInFolder = item.path().contains("/");
        if (moodle.matches()) {
            pile(known(moodle, false)).items.add(isInFolder ? item.inner() : item.at(moodle.group("file")));
        } else if (isInFolder) {
            pile(Student.named(item.top())).items.add(item.inner());
        } else if (mayBeCanvas && canvas.matches()) {
            Pile pile = pile(known(canvas, true));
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

    private static Student known(Matcher parts, boolean isFromCanvas) {
        String name = parts.group("name");
        String user = parts.group("user");
        return new Student(name.isEmpty() ? user : name, name + "_" + user, List.of(user), isFromCanvas);
    }

    private static long canvasVersion(Item item) {
        Matcher canvas = CANVAS.matcher(item.path());
        return canvas.matches() && canvas.group("version") != null ? Long.parseLong(canvas.group("version")) : 0;
    }

    private static String stem(String name) {
        return name.replaceFirst("(?<=.)\\.\\p{Alnum}{1,4}$", "");
    }
}
