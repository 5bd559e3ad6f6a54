package lockstep.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/**
 * Makes temporary folders whose names all have one length. JUnit's own vary, and with them the places where a report
 * that names a file breaks its lines.
 */
public final class EvenFolders implements TempDirFactory {
    private static final int RANDOM_CHARACTERS = 13;

    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension) throws IOException {
        String name = "lockstep-" + UUID.randomUUID().toString().substring(0, RANDOM_CHARACTERS);
        return Files.createDirectory(Path.of(System.getProperty("java.io.tmpdir"), name));
    }
}
