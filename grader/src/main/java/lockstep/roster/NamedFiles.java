package lockstep.roster;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Sorts files, folders and zips that are called after their students, and carry no id. */
final class NamedFiles {
    private final List<Submission> submissions = new ArrayList<>();
    private final List<Roster.Notice> notices = new ArrayList<>();

    /** A file, or a folder with all that is in it. A folder's label ends in a slash. */
    private record Entry(String label, List<Item> items) {
        boolean isFolder() {
            return label.endsWith("/");
        }

        /** A report or a header beside the work is no rival to it. */
        boolean couldBeWork() {
            return isFolder() || items.get(0).isArchive() || FileNames.isAssembly(label);
        }

        String owner() {
            return isFolder() ? items.get(0).top() : FileNames.owner(label);
        }

        List<Item> files() {
            return isFolder() ? items.stream().map(Item::inner).toList() : items;
        }
    }

    private NamedFiles() {}

    static Roster sort(List<Item> items) {
        Map<String, List<Item>> byLabel = items.stream()
                .collect(Collectors.groupingBy(
                        item -> item.top() + (item.depth() > 0 ? "/" : ""), LinkedHashMap::new, Collectors.toList()));
        NamedFiles sorted = new NamedFiles();
        byLabel.entrySet().stream()
                .map(each -> new Entry(each.getKey(), each.getValue()))
                .collect(Collectors.groupingBy(
                        entry -> Names.folded(entry.owner()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(sorted::add);
        return new Roster(sorted.submissions, sorted.notices);
    }

    /** Two pieces of work under one name may be two versions or two people, so each is marked by itself. */
    private void add(List<Entry> namesakes) {
        List<Entry> rivals = namesakes.stream().filter(Entry::couldBeWork).toList();
        if (rivals.size() <= 1) {
            Entry main = rivals.isEmpty() ? namesakes.get(0) : rivals.get(0);
            submissions.add(new Submission(
                    List.of(Student.named(main.owner())),
                    namesakes.stream().flatMap(entry -> entry.files().stream()).toList(),
                    List.of(),
                    !main.isFolder()));
            return;
        }
        for (Entry entry : rivals) {
            Entry other = rivals.get(entry.label().equals(rivals.get(0).label()) ? 1 : 0);
            submissions.add(new Submission(
                    List.of(new Student(entry.owner(), entry.label(), List.of())),
                    entry.files(),
                    List.of("marked apart from " + other.label()),
                    !entry.isFolder()));
            notices.add(new Roster.Notice(
                    entry.label(), "other work has the same name, so each is marked apart; remove or rename one"));
        }
    }
}
