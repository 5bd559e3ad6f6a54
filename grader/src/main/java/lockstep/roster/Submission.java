package lockstep.roster;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import lockstep.source.FileErrors;

/** What one student or one team handed in. Nothing is read until it is opened. */
public final class Submission {
    private static final int ARCHIVE_MEBIBYTES = 32;
    private static final int DEEPEST_ARCHIVE = 3;
    private static final int MOST_FILES = 2000;

    private final List<Student> students;
    private final List<Item> items;
    private final List<String> remarks;
    private final boolean isNamedAfterStudent;

    /** {@code isNamedAfterStudent} says that a file's name is not meant to be the one that was asked for. */
    Submission(List<Student> students, List<Item> items, List<String> remarks, boolean isNamedAfterStudent) {
        this.students = students;
        this.items = items;
        this.remarks = remarks;
        this.isNamedAfterStudent = isNamedAfterStudent;
    }

    /** The place of a student who handed in nothing. */
    public static Submission absent(Student student) {
        return new Submission(List.of(student), List.of(), List.of(), false);
    }

    /** The only student, or the first of the team. */
    public Student student() {
        return students.get(0);
    }

    /** All who get its mark. */
    public List<Student> students() {
        return students;
    }

    /** The same work, as that of a team's members. */
    public Submission ofTeam(String team, List<Student> members) {
        List<String> all =
                Stream.concat(Stream.of("team: " + team), remarks.stream()).toList();
        return new Submission(members, items, all, isNamedAfterStudent);
    }

    Submission of(List<Student> others) {
        return new Submission(others, items, remarks, isNamedAfterStudent);
    }

    /** Canvas's ids of its files. */
    Set<Long> uploads() {
        return items.stream().map(Item::upload).collect(Collectors.toSet());
    }

    /** Finds and reads the wanted files. */
    public Work open(List<String> wanted) {
        Unpacking unpacking = new Unpacking();
        items.forEach(item -> unpacking.add(item, 0));
        boolean remarksOnNames = !isNamedAfterStudent || items.stream().anyMatch(Item::isArchive);
        return new Work(
                unpacking.files,
                wanted,
                remarksOnNames,
                Stream.concat(remarks.stream(), unpacking.troubles.stream()).toList());
    }

    /** Opens archives, in memory and within bounds. */
    private static final class Unpacking {
        final List<Item> files = new ArrayList<>();
        final List<String> troubles = new ArrayList<>();
        private long bytesLeft = (long) ARCHIVE_MEBIBYTES << 20;
        private int entriesLeft = MOST_FILES;

        void add(Item item, int depth) {
            if (item.isJunk() || item.isFolder()) {
                return;
            }
            if (!item.isArchive()) {
                files.add(item);
                return;
            }
            try {
                if (depth == DEEPEST_ARCHIVE) {
                    throw new IOException("it lies inside " + DEEPEST_ARCHIVE + " other zips");
                }
                for (Item inner : entriesOf(item.read(ARCHIVE_MEBIBYTES))) {
                    add(inner.at(item.path() + "/" + inner.path()).from(item.upload()), depth + 1);
                }
            } catch (IOException e) {
                troubles.add("cannot read " + item.fileName() + ": " + FileErrors.reason(e));
            }
        }

        private List<Item> entriesOf(byte[] archive) throws IOException {
            try {
                return entriesOf(archive, StandardCharsets.UTF_8);
            } catch (IllegalArgumentException notUtf8) {
                return entriesWithOldNames(archive);
            }
        }

        private List<Item> entriesWithOldNames(byte[] archive) throws IOException {
            try {
                return entriesOf(archive, Download.OLD_ZIP_NAMES);
            } catch (IllegalArgumentException e) {
                throw new IOException("it is damaged", e);
            }
        }

        private List<Item> entriesOf(byte[] archive, Charset names) throws IOException {
            List<Item> entries = new ArrayList<>();
            try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive), names)) {
                for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                    byte[] bytes = zip.readNBytes((int) Math.max(0, bytesLeft) + 1);
                    bytesLeft -= bytes.length;
                    if (bytesLeft < 0 || --entriesLeft < 0) {
                        throw new IOException("it unpacks to more than " + ARCHIVE_MEBIBYTES + " megabytes or "
                                + MOST_FILES + " files");
                    }
                    entries.add(Item.named(entry.getName(), () -> new ByteArrayInputStream(bytes)));
                }
            }
            if (entries.isEmpty()) {
                throw new IOException("it is empty, or no zip");
            }
            return entries;
        }
    }
}
