package lockstep.compile;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lockstep.library.Headers;
import lockstep.source.FileErrors;

/** Lockstep's headers, on disk for as long as a compiler needs them. */
final class HeaderFolder implements AutoCloseable {
    private static final String SHOWN_AS = "<lockstep>";

    private final Path root;
    private final Thread remover = new Thread(this::remove);

    HeaderFolder() {
        try {
            root = Files.createTempDirectory("lockstep").toAbsolutePath();
        } catch (IOException e) {
            String folder = System.getProperty("java.io.tmpdir");
            throw new CompilerException("cannot write the C headers in " + folder + ": " + FileErrors.reason(e));
        }
        Runtime.getRuntime().addShutdownHook(remover);
    }

    /** Writes the headers that stand in for a C library's, and returns their folder. */
    Path standard() throws IOException {
        Path folder = root.resolve("libc");
        for (String name : Headers.standard()) {
            write(folder, name);
        }
        return folder;
    }

    /** The same for the header that no C library has. */
    Path own() throws IOException {
        Path folder = root.resolve("include");
        write(folder, Headers.OWN);
        return folder;
    }

    /** A compiler's text without the folder's name, which is another each time. */
    String hiddenIn(String text) {
        return text.replace(root.toString(), SHOWN_AS);
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(remover);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and finds nothing left to do.
        }
    }

    private static void write(Path folder, String name) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.resolveSibling(""));
        Files.writeString(file, Headers.text(name));
    }

    private void remove() {
        remove(root.toFile());
    }

    private static void remove(File file) {
        File[] inside = file.listFiles();
        for (File each : inside == null ? new File[0] : inside) {
            remove(each);
        }
        file.delete();
    }
}
