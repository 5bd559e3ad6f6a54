package lockstep.source;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Finds the files that {@code .include}, its like in preprocessors, and {@code .file} name. */
public interface Includes {
    /** Looks beside the including file, and then in the current folder. */
    Includes FROM_DISK = (name, includer) -> {
        try {
            Path beside = Path.of(includer).resolveSibling(name).normalize();
            return SourceFile.readStored(Files.exists(beside) || !Files.exists(Path.of(name)) ? beside : Path.of(name));
        } catch (InvalidPathException e) {
            throw new UnreadableSourceException(name, "that is not a possible file name");
        }
    };

    SourceFile find(String name, String includer) throws UnreadableSourceException;
}
