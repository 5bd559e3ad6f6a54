package lockstep.assignment;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** The files that an assignment names, and those that they include. Each is read once, before any grading. */
public final class TeacherFiles implements Includes {
    private final Path folder;
    private final Map<String, SourceFile> read = new TreeMap<>();

    TeacherFiles(Path folder) {
        this.folder = folder;
    }

    /** Where each of them is. */
    public List<Path> paths() {
        return read.keySet().stream().map(folder::resolve).toList();
    }

    /** A name counts from the includer's folder, and that from the assignment's. */
    @Override
    public SourceFile find(String name, String includer) throws UnreadableSourceException {
        try {
            String relative = Path.of(includer)
                    .resolveSibling(name)
                    .normalize()
                    .toString()
                    .replace(File.separatorChar, '/');
            if (!read.containsKey(relative)) {
                read.put(
                        relative,
                        new SourceFile(
                                relative,
                                SourceFile.read(folder.resolve(relative)).text()));
            }
            return requireNonNull(read.get(relative));
        } catch (InvalidPathException e) {
            throw new UnreadableSourceException(name, "that is not a possible file name");
        }
    }
}
