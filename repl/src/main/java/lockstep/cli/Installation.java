package lockstep.cli;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import lockstep.grade.BuildDigest;
import lockstep.library.StandardLibrary;
import lockstep.link.Program;
import lockstep.request.Refusal;
import lockstep.request.Request;
import lockstep.source.FileErrors;
import lockstep.source.SourceFile;
import picocli.CommandLine;

/** Where this copy of Lockstep is, and which it is. */
final class Installation implements CommandLine.IVersionProvider {
    private static final String EXAMPLES = "lockstep/examples";

    /** The jar; or in a build's own tests, the folder of the classes. */
    static Path home() {
        return homeOf(Installation.class);
    }

    /** The digest of this build. Outside the jar each module has a home of its own, so this asks a class of each. */
    static String build() {
        return BuildDigest.of(Stream.of(
                        SourceFile.class,
                        Program.class,
                        StandardLibrary.class,
                        Request.class,
                        BuildDigest.class,
                        Installation.class)
                .map(Installation::homeOf)
                .distinct()
                .toList());
    }

    /** The example programs and assignments, by their paths within {@code asm-programs}. */
    static SortedMap<String, byte[]> examples() {
        Path home = home();
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
            Path root = jar == null ? home.resolve(EXAMPLES) : jar.getPath(EXAMPLES);
            SortedMap<String, byte[]> files = new TreeMap<>();
            try (Stream<Path> all = Files.walk(root)) {
                for (Path file : all.filter(Files::isRegularFile).toList()) {
                    String name = root.relativize(file).toString().replace(File.separatorChar, '/');
                    files.put(name, Files.readAllBytes(file));
                }
            }
            return files;
        } catch (IOException e) {
            throw new Refusal("cannot read the examples in " + home + ": " + FileErrors.reason(e));
        }
    }

    @Override
    public String[] getVersion() {
        String version = Installation.class.getPackage().getImplementationVersion();
        return new String[] {"lockstep " + Objects.toString(version, "(not packaged)")};
    }

    private static Path homeOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
