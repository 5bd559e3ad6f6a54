package lockstep.assembler.debug;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import lockstep.source.ByteStrings;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.syntax.Tail;
import org.jspecify.annotations.Nullable;

/** The files that {@code .file} numbers, and their text where it can be found. */
final class FileTable {
    /** A report quotes these files, so a line of assembly must not be able to name just any. */
    private static final List<String> ENDINGS = List.of(".c", ".h", ".inc", ".def", ".cc", ".cpp", ".hpp");

    private static final int MOST_FILES_READ = 200;

    private final Function<String, Optional<SourceFile>> reader;
    private final Map<String, OriginFile> byNumber = new HashMap<>();
    private final Map<OriginFile, Text> texts = new HashMap<>();
    private long charactersLeft = SourceFile.MOST_BYTES;
    private String mainName = "";
    private String workingFolder = "";

    /** It has no lines if the file is gone, or has changed. */
    private record Text(String name, List<SourceLine> lines) {}

    FileTable(Function<String, Optional<SourceFile>> reader) {
        this.reader = reader;
    }

    /** Takes {@code "name"}, {@code 1 "name"} or {@code 1 "folder" "name"}, and passes over a checksum. */
    void declare(Tail tail) {
        List<String> strings = tail.strings().stream().map(ByteStrings::decode).toList();
        if (strings.isEmpty()) {
            return;
        }
        String name = strings.get(Math.min(1, strings.size() - 1));
        String number = tail.words().get(0).text();
        if (number.startsWith("\"")) {
            mainName = OriginFile.withoutFolders(name);
            return;
        }
        OriginFile file = new OriginFile(strings.size() > 1 ? strings.get(0) : "", name);
        byNumber.put(number, file);
        // File 0 has the folder that the compiler ran in. Before DWARF 5 there is none, and clang gives it with each.
        if (number.equals("0")
                || (workingFolder.isEmpty() && OriginFile.withoutFolders(name).equals(mainName))) {
            workingFolder = file.folder;
        }
    }

    @Nullable
    OriginFile numbered(String number) {
        return byNumber.get(number);
    }

    SourceLine line(OriginFile file, int number) {
        Text text = texts.get(file);
        if (text == null) {
            text = find(file);
            texts.put(file, text);
        }
        return text.lines().isEmpty()
                ? new SourceLine(text.name(), number, "", null)
                : text.lines().get(number - 1);
    }

    /** Tries the name that the compiler was given, then where that led at the time, and then the last part alone. */
    private Text find(OriginFile file) {
        String name = OriginFile.under(file.folder.equals(workingFolder) ? "" : file.folder, file.name);
        Set<String> candidates = new LinkedHashSet<>(
                List.of(name, OriginFile.under(workingFolder, name), OriginFile.withoutFolders(name)));
        for (String candidate : mayRead(file) ? candidates : Set.<String>of()) {
            SourceFile found = reader.apply(candidate).orElse(null);
            if (found != null) {
                charactersLeft -= found.text().length();
                List<SourceLine> lines = found.lines();
                if (file.fits(lines)) {
                    return new Text(found.name(), lines);
                }
            }
        }
        return new Text(name, List.of());
    }

    private boolean mayRead(OriginFile file) {
        return !file.isSystemHeader()
                && ENDINGS.stream().anyMatch(file.name::endsWith)
                && texts.size() < MOST_FILES_READ
                && charactersLeft > 0;
    }
}
