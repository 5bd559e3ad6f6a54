package lockstep.roster;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import lockstep.source.FileErrors;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/**
 * A file in a folder or an archive, not yet read; or a folder, whose path ends in a slash.
 *
 * @param path with slashes between its parts. It is only ever a name: nothing is unpacked to disk
 * @param upload Canvas's id of the file that it came in, which is higher for a later one; else 0
 */
record Item(String path, Content content, long upload) {
    private static final Pattern JUNK =
            Pattern.compile("(?i)(.*/)?(__MACOSX|\\.[^/]*|thumbs\\.db|desktop\\.ini|~\\$[^/]*|[^/]*~)(/.*)?");

    private static final int SOURCE_MEBIBYTES = 1;

    /** Where its bytes come from. */
    interface Content {
        InputStream open() throws IOException;
    }

    /** Tidies a name as an archive has it. */
    static Item named(String name, Content content) {
        String path = Normalizer.normalize(name.replace('\\', '/'), Normalizer.Form.NFC);
        return new Item(("/" + path).replaceAll("/(\\.{0,2}/)+", "/").substring(1), content, 0);
    }

    boolean isFolder() {
        return path.isEmpty() || path.endsWith("/");
    }

    /** Whether an operating system or an editor left it behind. */
    boolean isJunk() {
        return path.isEmpty() || JUNK.matcher(path).matches();
    }

    boolean isArchive() {
        return path.toLowerCase(Locale.ROOT).endsWith(".zip");
    }

    String fileName() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Its path up to and with the last slash. */
    String folder() {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** How many folders it lies in. */
    long depth() {
        return path.chars().filter(letter -> letter == '/').count();
    }

    /** Its text, under a name. */
    SourceFile asSource(String name) throws UnreadableSourceException {
        try {
            return new SourceFile(
                            path,
                            SourceFile.decode(name, read(SOURCE_MEBIBYTES)).text())
                    .called(name);
        } catch (IOException e) {
            throw new UnreadableSourceException(name, FileErrors.reason(e));
        }
    }

    /** The first part of its path. */
    String top() {
        return path.contains("/") ? path.substring(0, path.indexOf('/')) : path;
    }

    /** The same, as seen from inside its {@link #top} folder. */
    Item inner() {
        return new Item(path.substring(path.indexOf('/') + 1), content, upload);
    }

    Item at(String other) {
        return new Item(other, content, upload);
    }

    Item from(long otherUpload) {
        return new Item(path, content, otherUpload);
    }

    /** Its bytes, unless there are more than so many. */
    byte[] read(int mebibytes) throws IOException {
        try (InputStream in = content.open()) {
            byte[] bytes = in.readNBytes(mebibytes << 20);
            if (in.read() >= 0) {
                throw new IOException("it is larger than " + mebibytes + " megabyte" + (mebibytes == 1 ? "" : "s"));
            }
            return bytes;
        }
    }
}
