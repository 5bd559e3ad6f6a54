package lockstep.roster;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** The files of a submission, matched to those that were asked for. */
public final class Work {

    private static final int MOST_LISTED = 5;

    private final List<Item> files;
    private final Map<String, Item> homes = new HashMap<>();
    private final Map<String, SourceFile> included = new TreeMap<>();
    private final List<SourceFile> sources = new ArrayList<>();
    private final List<String> remarks;
    private final List<String> problems = new ArrayList<>();

    Work(List<Item> found, List<String> wanted, boolean remarksOnNames, List<String> remarks) {
        this.files = found.stream()
                .sorted(Comparator.comparing(FileNames::isHandedOut)
                        .thenComparing(Item::upload, Comparator.reverseOrder())
                        .thenComparingLong(Item::depth))
                .toList();
        this.remarks = new ArrayList<>(remarks);
        wanted.forEach(this::match);
        matchSpare(wanted, remarksOnNames);
        wanted.forEach(name -> matchText(name, remarksOnNames));
        wanted.forEach(this::read);
    }

    /** The wanted files, each under the name that was asked for. */
    public List<SourceFile> sources() {
        return List.copyOf(sources);
    }

    /** What the teacher should know. */
    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    /** Why there is nothing to test, if there is not. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    /** The wanted files, and those that {@link #include} has found so far. */
    public List<SourceFile> everythingRead() {
        return Stream.concat(sources.stream(), included.values().stream()).toList();
    }

    /** A file of the submission that another includes, if there is one. No name leads out of the submission. */
    public Optional<SourceFile> include(String name, String includer) throws UnreadableSourceException {
        Item from = homes.get(includer);
        String path = FileNames.resolve(from == null ? "" : from.path(), name);
        Optional<Item> found = files.stream()
                .filter(item -> item.path().equalsIgnoreCase(path))
                .findFirst()
                .or(() -> files.stream()
                        .filter(item -> FileNames.isCalled(item, name))
                        .findFirst());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        String shown = found.get().path().replaceFirst("(?i)^.*\\.zip/", "");
        homes.putIfAbsent(shown, found.get());
        if (!included.containsKey(shown)) {
            included.put(shown, found.get().asSource(shown));
        }
        return Optional.of(requireNonNull(included.get(shown)));
    }

    /** The nearest file of a name in the latest upload; or of several that are numbered as copies, the last. */
    private void match(String name) {
        List<Item> exact =
                files.stream().filter(item -> FileNames.isCalled(item, name)).toList();
        List<Item> found = exact.isEmpty() && FileNames.isAssembly(name) ? withOtherEnding(name) : exact;
        if (found.isEmpty()) {
            return;
        }
        Item taken = found.stream()
                .filter(item -> item.upload() == found.get(0).upload()
                        && item.folder().equals(found.get(0).folder()))
                .max(Comparator.comparingInt(FileNames::copyNumber))
                .orElseThrow();
        homes.put(name, taken);
        if (found.size() > 1) {
            remarks.add(found.size() + " files could be " + name + "; took " + taken.path());
        } else if (exact.isEmpty()
                || (FileNames.isAltered(taken.fileName()) && !taken.fileName().equalsIgnoreCase(name))) {
            remarks.add("took " + taken.fileName() + " as " + name);
        }
    }

    private List<Item> withOtherEnding(String name) {
        return assembly()
                .filter(item -> Stream.of(item.fileName(), FileNames.original(item))
                        .map(FileNames::stem)
                        .anyMatch(FileNames.stem(name)::equals))
                .toList();
    }

    /** A lone file that nobody asked for stands for a lone one that is missing. Others may be worth a remark. */
    private void matchSpare(List<String> wanted, boolean remarksOnNames) {
        List<String> lacking =
                wanted.stream().filter(name -> !homes.containsKey(name)).toList();
        List<Item> spare = assembly()
                .filter(item -> !homes.containsValue(item))
                .filter(item -> wanted.stream().noneMatch(name -> FileNames.isCalled(item, name)))
                .toList();
        if (lacking.size() == 1 && spare.size() == 1) {
            homes.put(lacking.get(0), spare.get(0));
            if (remarksOnNames || FileNames.isAltered(spare.get(0).fileName())) {
                remarks.add("took " + spare.get(0).fileName() + " as " + lacking.get(0));
            }
        } else if (lacking.isEmpty()) {
            spare.stream()
                    .map(Item::fileName)
                    .filter(file -> wanted.stream().map(FileNames::stem).anyMatch(FileNames.stem(file)::startsWith))
                    .limit(MOST_LISTED)
                    .forEach(file -> remarks.add("passed over " + file));
        }
    }

    /** lock.txt may be a report on the work, so it is taken only when no assembly is. */
    private void matchText(String name, boolean remarksOnNames) {
        if (homes.containsKey(name) || !FileNames.isAssembly(name)) {
            return;
        }
        boolean isAllThereIs = !remarksOnNames && files.size() == 1;
        files.stream()
                .filter(item -> FileNames.isText(item.path()) && !homes.containsValue(item))
                .filter(item -> isAllThereIs || FileNames.isCalled(item, FileNames.stem(name) + ".txt"))
                .findFirst()
                .ifPresent(item -> {
                    homes.put(name, item);
                    remarks.add("took " + item.fileName() + " as " + name);
                });
    }

    private Stream<Item> assembly() {
        return files.stream().filter(item -> FileNames.isAssembly(item.path()));
    }

    private void read(String name) {
        Item item = homes.get(name);
        if (item == null) {
            problems.add(name + " is missing; " + whatThereIs() + adviceOnC());
            return;
        }
        try {
            SourceFile source = item.asSource(name);
            if (source.text().isBlank()) {
                problems.add(name + " is empty");
            } else {
                sources.add(source);
            }
        } catch (UnreadableSourceException e) {
            problems.add(e.getMessage());
        }
    }

    private String adviceOnC() {
        return files.stream()
                .map(Item::fileName)
                .filter(FileNames::isC)
                .findFirst()
                .map(name -> ". " + name + " is C, and " + FileNames.NO_COMPILER)
                .orElse("");
    }

    private String whatThereIs() {
        String names = files.stream().map(Item::fileName).limit(MOST_LISTED).collect(Collectors.joining(", "));
        return files.isEmpty()
                ? "there are no files"
                : "there is " + names + (files.size() > MOST_LISTED ? ", and more" : "");
    }
}
