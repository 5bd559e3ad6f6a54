package lockstep.roster;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lockstep.source.FileErrors;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** The files of a submission, matched to those that were asked for. */
public final class Work {
    static final int FILE_MEBIBYTES = 1;
    private static final int MOST_LISTED = 5;

    private final List<Item> files;
    private final Map<String, Item> homes = new HashMap<>();
    private final Map<String, SourceFile> included = new TreeMap<>();
    private final List<SourceFile> sources = new ArrayList<>();
    private final List<String> remarks;
    private final List<String> problems = new ArrayList<>();

    Work(List<Item> found, List<String> wanted, boolean remarksOnNames, List<String> remarks) {
        this.files = found.stream()
                .sorted(Comparator.comparing(Work::isHandedOut)
                        .thenComparingLong(item -> item.path()
                                .chars()
                                .filter(letter -> letter == '/')
                                .count()))
                .toList();
        this.remarks = new ArrayList<>(remarks);
        wanted.forEach(this::match);
        List<String> lacking =
                wanted.stream().filter(name -> !homes.containsKey(name)).toList();
        List<Item> spare = files.stream()
                .filter(item -> isAssembly(item.path())
                        && !homes.containsValue(item)
                        && wanted.stream().noneMatch(name -> isCalled(item, name)))
                .toList();
        if (lacking.size() == 1 && spare.size() == 1) {
            homes.put(lacking.get(0), spare.get(0));
            this.remarks.addAll(
                    remarksOnNames ? List.of("took " + spare.get(0).fileName() + " as " + lacking.get(0)) : List.of());
        } else if (lacking.isEmpty()) {
            spare.stream()
                    .filter(item -> wanted.stream()
                            .anyMatch(name -> stem(item.fileName()).startsWith(stem(name))))
                    .limit(MOST_LISTED)
                    .forEach(item -> this.remarks.add("passed over " + item.fileName()));
        }
        wanted.forEach(this::read);
    }

    static boolean isAssembly(String path) {
        return path.matches("(?is).*\\.(s|asm)(\\.txt)?");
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

    /** The files that {@link #include} has found so far. */
    public List<SourceFile> included() {
        return List.copyOf(included.values());
    }

    /** A file of the submission that another includes, if there is one. No name leads out of the submission. */
    public Optional<SourceFile> include(String name, String includer) throws UnreadableSourceException {
        Item from = homes.get(includer);
        String path = resolve(from == null ? "" : from.path(), name);
        Optional<Item> found = files.stream()
                .filter(item -> item.path().equalsIgnoreCase(path))
                .findFirst()
                .or(() -> files.stream().filter(item -> isCalled(item, name)).findFirst());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        String shown = found.get().path().replaceFirst("(?i)^.*\\.zip/", "");
        homes.putIfAbsent(shown, found.get());
        if (!included.containsKey(shown)) {
            included.put(shown, decode(shown, found.get()));
        }
        return Optional.of(requireNonNull(included.get(shown)));
    }

    private static String resolve(String from, String name) {
        Deque<String> parts = new ArrayDeque<>(List.of(from.split("/", -1)));
        parts.removeLast();
        for (String part : name.split("[/\\\\]", -1)) {
            if (part.equals("..") && !parts.isEmpty() && !parts.getLast().equals("..")) {
                parts.removeLast();
            } else if (!part.equals(".")) {
                parts.add(part);
            }
        }
        return String.join("/", parts);
    }

    /** The nearest file of a name; or of several that a platform has numbered, the last. */
    private void match(String name) {
        List<Item> exact = files.stream().filter(item -> isCalled(item, name)).toList();
        List<Item> found = exact.isEmpty() && isAssembly(name)
                ? files.stream()
                        .filter(item ->
                                isAssembly(item.path()) && stem(item.fileName()).equals(stem(name)))
                        .toList()
                : exact;
        found.stream()
                .filter(item -> folderOf(item).equals(folderOf(found.get(0))))
                .max(Comparator.comparingInt(Work::copyNumber))
                .ifPresent(item -> homes.put(name, item));
        if (found.size() > 1) {
            remarks.add(found.size() + " files could be " + name + "; took "
                    + requireNonNull(homes.get(name)).path());
        } else if (exact.isEmpty() && !found.isEmpty()) {
            remarks.add("took " + found.get(0).fileName() + " as " + name);
        }
    }

    private void read(String name) {
        Item item = homes.get(name);
        try {
            SourceFile source = item == null ? null : decode(name, item);
            if (source == null) {
                String others =
                        files.stream().map(Item::fileName).limit(MOST_LISTED).collect(Collectors.joining(", "));
                problems.add(name + " is missing; "
                        + (files.isEmpty()
                                ? "there are no files"
                                : "there is " + others + (files.size() > MOST_LISTED ? ", and more" : "")));
            } else if (source.text().isBlank()) {
                problems.add(name + " is empty");
            } else {
                sources.add(source);
            }
        } catch (UnreadableSourceException e) {
            problems.add(requireNonNull(e.getMessage()));
        }
    }

    private static SourceFile decode(String name, Item item) throws UnreadableSourceException {
        try {
            return SourceFile.decode(name, item.read(FILE_MEBIBYTES));
        } catch (IOException e) {
            throw new UnreadableSourceException(name, FileErrors.reason(e));
        }
    }

    /** Canvas makes lock-1.s of a second lock.s, and a browser makes lock (1).s. */
    private static boolean isCalled(Item item, String name) {
        return item.fileName().equalsIgnoreCase(name)
                || item.fileName()
                        .replaceFirst("(-\\d{1,3}| ?\\(\\d{1,3}\\))+(?=\\.[^.]*$)", "")
                        .equalsIgnoreCase(name);
    }

    private static int copyNumber(Item item) {
        Matcher number = Pattern.compile("[-(](\\d{1,3})\\)?\\.[^.]*$").matcher(item.fileName());
        return number.find() ? Integer.parseInt(number.group(1)) : 0;
    }

    private static String folderOf(Item item) {
        return item.path().substring(0, item.path().lastIndexOf('/') + 1);
    }

    private static String stem(String name) {
        return name.toLowerCase(Locale.ROOT).replaceFirst("\\.(s|asm)(\\.txt)?$", "");
    }

    /** Students often hand in the teacher's starting point beside their own work. */
    private static boolean isHandedOut(Item item) {
        return folderOf(item).matches("(?is)(.*/)?(starter|skeleton|template)[^/]*/");
    }
}
