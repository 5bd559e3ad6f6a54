package lockstep.source;

import java.io.IOException;
import java.io.OutputStream;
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
        try (Draft draft = new Draft(path)) {
            draft.out().write(bytes);
            draft.commit();
        }
    }

    /** A file that is being written. It takes its place when it is committed, and is gone if it is closed before. */
    public static final class Draft implements AutoCloseable {
        private final Path target;
        private final Path draft;
        private final OutputStream out;

        public Draft(Path path) throws IOException {
            // A device or a pipe cannot be replaced.
            boolean isSpecial = Files.exists(path) && !Files.isRegularFile(path);
            this.target = Files.exists(path) && !isSpecial ? path.toRealPath() : path;
            this.draft = isSpecial ? target : target.resolveSibling("." + UUID.randomUUID() + UNFINISHED);
            this.out = Files.newOutputStream(draft);
        }

        public OutputStream out() {
            return out;
        }

        public void commit() throws IOException {
            out.close();
            if (!draft.equals(target)) {
                Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
            }
        }

        @Override
        public void close() throws IOException {
            out.close();
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        }
    }
}
