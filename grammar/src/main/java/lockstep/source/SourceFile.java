package lockstep.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The text of one file, with {@code \n} ending its lines.
 *
 * @param name what the user called it, and what diagnostics call it
 * @param needsPreprocessor whether it is meant for C's preprocessor, as a name that ends in {@code .S} says
 */
public record SourceFile(String name, String text, boolean needsPreprocessor) {
    private static final int MAX_MEBIBYTES = 16;
    private static final int MAX_LINES = 1_000_000;

    public static final int MOST_BYTES = MAX_MEBIBYTES << 20;

    public SourceFile(String name, String text) {
        this(name, text, isForPreprocessor(name));
    }

    public static boolean isForPreprocessor(String name) {
        return name.endsWith(".S") || name.endsWith(".sx") || name.endsWith(".S.txt");
    }

    /** The same under another name, which does not change what it is meant for. */
    public SourceFile called(String other) {
        return new SourceFile(other, text, needsPreprocessor || isForPreprocessor(other));
    }

    /** Reads a file of the host. */
    public static SourceFile read(Path path) throws UnreadableSourceException {
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new UnreadableSourceException(name, "it is a folder; name a file in it");
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = in.readNBytes(MOST_BYTES);
            if (in.read() >= 0) {
                throw new UnreadableSourceException(name, "it is larger than " + MAX_MEBIBYTES + " MiB");
            }
            return decode(name, bytes);
        } catch (NoSuchFileException e) {
            throw new UnreadableSourceException(name, FileErrors.reason(e) + adviceOn(path));
        } catch (IOException e) {
            throw new UnreadableSourceException(name, FileErrors.reason(e));
        }
    }

    /** Reads a file that another file names. A device or a pipe could block, or use up the program's input. */
    public static SourceFile readStored(Path path) throws UnreadableSourceException {
        if (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path)) {
            throw new UnreadableSourceException(path.toString(), "it is a device or a pipe, and not a file");
        }
        return read(path);
    }

    /** Decodes a file's bytes. This is the one place where bytes become source text. */
    public static SourceFile decode(String name, byte[] bytes) throws UnreadableSourceException {
        Optional<String> complaint = Signatures.complaintAbout(bytes);
        if (complaint.isPresent()) {
            throw new UnreadableSourceException(name, complaint.get());
        }
        String text = TextDecoder.decode(bytes).replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf('\0') >= 0) {
            throw new UnreadableSourceException(name, "it is a binary file, and not text");
        }
        if (text.length() - text.replace("\n", "").length() > MAX_LINES) {
            throw new UnreadableSourceException(name, "it has more than " + MAX_LINES + " lines");
        }
        return new SourceFile(name, text);
    }

    /** The file's lines; the first is number 1. */
    public List<SourceLine> lines() {
        List<SourceLine> lines = new ArrayList<>();
        for (String line : text.split("\n", -1)) {
            lines.add(new SourceLine(name, lines.size() + 1, line, null));
        }
        return lines;
    }

    /** The name that was probably meant, among those in the same folder. */
    private static String adviceOn(Path missing) {
        String[] names = missing.toAbsolutePath().resolveSibling("").toFile().list();
        return names == null ? "" : Suggestions.didYouMean(String.valueOf(missing.getFileName()), List.of(names));
    }
}
