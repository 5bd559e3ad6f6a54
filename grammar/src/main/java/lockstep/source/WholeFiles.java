package lockstep.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes files so that nobody ever finds half of one, whether the disk fills up or the process is killed. */
public final class WholeFiles {
    private static final String UNFINISHED = ".unfinished";

    private WholeFiles() {}

    /** Whether a file is one that was still being written when its process was killed. */
    public static boolean isUnfinished(Path file) {
        return String.valueOf(file.getFileName()).matches("\\.[-0-9a-f]{36}\\" + UNFINISHED);
    }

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
