package lockstep.cli;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;

/** Where this copy of Lockstep is, and which it is. */
final class Installation implements CommandLine.IVersionProvider {
    /** The jar; or in a build's own tests, the folder of the classes. */
    static Path home() {
        try {
            return Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static String version() {
        return "lockstep "
                + Objects.toString(Installation.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    @Override
    public String[] getVersion() {
        return new String[] {version()};
    }
}
