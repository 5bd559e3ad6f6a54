package lockstep.roster;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What the teacher has named as the submissions: a file, a folder or a zip. */
public final class Download implements AutoCloseable {
    private static final int MOST_ITEMS = 500_000;

    /** Zips made by older Windows programs name their files in this. */
    static final Charset OLD_ZIP_NAMES = Charset.forName("IBM437");

    private final Path path;
    private final List<Item> items = new ArrayList<>();
    private @Nullable ZipFile zip;

    /** Lists it. {@code ignored} are the teacher's own files and folders, in case they lie inside. */
    public Download(Path path, List<Path> ignored) {
        this.path = path;
        try {
            if (Files.isDirectory(path)) {
                listFolder(path.toRealPath(), ignored);
            } else if (Item.named(path.toString(), InputStream::nullInputStream).isArchive() && Files.exists(path)) {
                listZip();
            } else {
                Path real = path.toRealPath();
                items.add(Item.named(name(), () -> Files.newInputStream(real)));
            }
        } catch (ZipException e) {
            throw new GradingException(
                    "cannot read " + path + ": it is damaged or encrypted, or no zip; download it again");
        } catch (IOException e) {
            throw GradingException.of("read", path, e);
        }
        items.removeIf(Item::isJunk);
        items.sort(Comparator.comparing(Item::path));
    }

    /** Everybody's work. {@code wanted} are the files that each should hand in. */
    public Roster asClass(List<String> wanted, CanvasGroups groups) {
        return groups.share(new DownloadSorter(wanted, groups).sort(name(), items));
    }

    /** All of it, as the work of one student. */
    public Submission asOne() {
        return new Submission(List.of(Student.named(name())), items, List.of(), false);
    }

    @Override
    public void close() {
        try {
            if (zip != null) {
                zip.close();
            }
        } catch (IOException e) {
            throw GradingException.of("close", path, e);
        }
    }

    private String name() {
        return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "submission");
    }

    private void listZip() throws IOException {
        ZipFile opened;
        try {
            opened = new ZipFile(path.toFile());
        } catch (ZipException e) {
            opened = new ZipFile(path.toFile(), OLD_ZIP_NAMES);
        }
        ZipFile archive = opened;
        zip = archive;
        archive.stream().forEach(entry -> add(Item.named(entry.getName(), () -> archive.getInputStream(entry))));
    }

    /** A link is never followed, since it could lead to the teacher's own files. */
    private void listFolder(Path root, List<Path> ignored) throws IOException {
        Set<Path> skipped = new HashSet<>();
        for (Path own : ignored) {
            skipped.add(Files.exists(own) ? own.toRealPath() : own);
        }
        skipped.remove(root);
        Deque<Path> folders = new ArrayDeque<>(List.of(root));
        while (!folders.isEmpty()) {
            Path folder = folders.remove();
            try (Stream<Path> children = Files.list(folder)) {
                for (Path child :
                        children.filter(each -> !skipped.contains(each)).toList()) {
                    boolean isFolder = Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS);
                    Item item = Item.named(root.relativize(child) + (isFolder ? "/" : ""), () -> openPlain(child));
                    add(item);
                    folders.addAll(isFolder && !item.isJunk() ? List.of(child) : List.of());
                }
            } catch (IOException e) {
                if (folder.equals(root)) {
                    throw e;
                }
                add(Item.named(root.relativize(folder) + "/(unreadable folder).zip", () -> {
                    throw e;
                }));
            }
        }
    }

    private static InputStream openPlain(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new IOException("it is a link or a device, and not a file");
        }
        return Files.newInputStream(file);
    }

    private void add(Item item) {
        if (items.size() == MOST_ITEMS) {
            throw new GradingException(path + " holds more than " + MOST_ITEMS + " files; is it the right one?");
        }
        items.add(item);
    }
}
