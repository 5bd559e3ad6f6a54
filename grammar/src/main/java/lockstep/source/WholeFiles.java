package lockstep.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes files so that nobody ever finds half of one, whether the disk fills up or the process is killed. */
public final class WholeFiles {
    /** How the name of a file that is still being written ends. */
    public static final String UNFINISHED = ".unfinished";

    private WholeFiles() {}

    public static void write(Path path, byte[] bytes) throws IOException {
        // A device or a pipe cannot be replaced.
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            Files.write(path, bytes);
            return;
        }
        Path target = Files.exists(path) ? path.toRealPath() : path;
        Path draft = target.resolveSibling("." + UUID.randomUUID() + UNFINISHED);
        try {
            Files.write(draft, bytes);
            Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
