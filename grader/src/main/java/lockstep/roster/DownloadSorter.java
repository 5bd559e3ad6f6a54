package lockstep.roster;

import java.util.ArrayList;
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
    /** The default group's folder has no id. */
    private static final Pattern MOODLE =
            Pattern.compile("(?<name>.*?)(?:_(?<id>\\d+))?_assignsubmission_[a-z]+_?(?<file>.*)");

    private final List<String> wanted;
    private final CanvasGroups groups;
    private final Map<String, Pile> piles = new LinkedHashMap<>();
    private final List<Roster.Notice> notices = new ArrayList<>();

    /** The files of one student or one team, as they turn up. */
    private record Pile(List<Student> students, List<Item> items, Set<String> remarks) {}

    DownloadSorter(List<String> wanted, CanvasGroups groups) {
        this.wanted = wanted;
        this.groups = groups;
    }

    Roster sort(String name, List<Item> all) {
        List<Item> items = all.stream().filter(item -> !isPaperwork(item)).toList();
        if (isOneStudents(all)) {
            pile(Student.named(stem(name))).items().addAll(all);
            return rosterWith(List.of());
        }
        all.stream()
                .filter(this::isPaperwork)
                .forEach(item -> notices.add(new Roster.Notice(item.path(), "passed over, as no student's work")));
        boolean isWrapped = items.stream().map(Item::top).distinct().count() == 1
                && items.stream().allMatch(item -> item.depth() > 0)
                && !MOODLE.matcher(items.get(0).top()).matches();
        List<Item> inner =
                items.stream().map(Item::inner).filter(item -> !item.isJunk()).toList();
        if (isWrapped && !inner.isEmpty()) {
            return sort(items.get(0).top(), inner);
        }
        Optional<Item> metadata = items.stream()
                .filter(item -> item.path().equals(GradescopeExport.METADATA))
                .findFirst();
        return rosterWith(
                metadata.isPresent()
                        ? pileExport(items, GradescopeExport.submitters(metadata.get()))
                        : pileByIds(items));
    }

    /** The piles, and the work of students who have only a name. */
    private Roster rosterWith(List<Item> unnumbered) {
        Roster named = NamedFiles.sort(unnumbered);
        List<Submission> submissions = new ArrayList<>(named.submissions());
        piles.values()
                .forEach(pile -> submissions.add(
                        new Submission(pile.students(), pile.items(), List.copyOf(pile.remarks()), false)));
        notices.addAll(named.notices());
        return new Roster(submissions, notices);
    }

    private boolean isPaperwork(Item item) {
        return item.depth() == 0
                && FileNames.isPaperwork(item.path())
                && !MOODLE.matcher(item.path()).matches()
                && CanvasName.of(item.path(), groups).isEmpty();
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
    private boolean mimicsCanvas(List<Item> items) {
        List<CanvasName> names = items.stream()
                .flatMap(item -> CanvasName.of(item.path(), groups).stream())
                .toList();
        return names.size() > 1
                && names.stream().noneMatch(name -> name.isLate() || name.id().kind() == Id.Kind.CANVAS_ANONYMOUS)
                && names.stream()
                                .map(name -> name.id().text() + "/" + name.file())
                                .distinct()
                                .count()
                        == 1;
    }

    /** Piles up what Moodle or Canvas has named, and returns the rest. */
    private List<Item> pileByIds(List<Item> items) {
        boolean mayBeCanvas = !mimicsCanvas(items);
        List<Item> rest = new ArrayList<>();
        for (Item item : items) {
            Matcher moodle = MOODLE.matcher(item.top());
            Optional<CanvasName> canvas = mayBeCanvas ? CanvasName.of(item.path(), groups) : Optional.empty();
            if (moodle.matches()) {
                pile(ownerOf(moodle)).items().add(item.depth() > 0 ? item.inner() : item.at(moodle.group("file")));
            } else if (canvas.isPresent()) {
                Pile pile = pile(canvas.get().student());
                pile.items().add(item.at(canvas.get().file()).from(canvas.get().upload()));
                pile.remarks().addAll(canvas.get().isLate() ? List.of("late") : List.of());
            } else {
                rest.add(item);
            }
        }
        return rest;
    }

    /** Piles up the folders that Gradescope lists, and returns what is in the others. */
    private List<Item> pileExport(List<Item> items, Map<String, List<Student>> submitters) {
        submitters.values().forEach(this::pile);
        List<Item> rest = new ArrayList<>();
        for (Item item : items.stream().filter(each -> each.depth() > 0).toList()) {
            List<Student> group = submitters.get(item.top());
            if (group == null) {
                rest.add(item);
            } else {
                pile(group).items().add(item.inner());
            }
        }
        return rest;
    }

    private Pile pile(Student student) {
        return pile(List.of(student));
    }

    private Pile pile(List<Student> students) {
        return piles.computeIfAbsent(
                students.get(0).key(), unused -> new Pile(students, new ArrayList<>(), new LinkedHashSet<>()));
    }

    private static Student ownerOf(Matcher moodle) {
        String name = moodle.group("name");
        String id = Objects.toString(moodle.group("id"), "");
        return new Student(name.isEmpty() ? id : name, name + "_" + id, List.of(new Id(Id.Kind.MOODLE_FOLDER, id)));
    }

    private static String stem(String name) {
        return name.replaceFirst("(?<=.)\\.\\p{Alnum}{1,4}$", "");
    }
}
