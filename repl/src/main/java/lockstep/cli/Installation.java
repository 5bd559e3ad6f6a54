package lockstep.cli;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import lockstep.grade.BuildDigest;
import lockstep.library.StandardLibrary;
import lockstep.link.Program;
import lockstep.request.Request;
import lockstep.source.SourceFile;
import picocli.CommandLine;

/** Where this copy of Lockstep is, and which it is. */
final class Installation implements CommandLine.IVersionProvider {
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
