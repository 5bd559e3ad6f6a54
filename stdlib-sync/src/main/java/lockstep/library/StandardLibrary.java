package lockstep.library;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lockstep.link.Library;
import lockstep.object.Anchor;
import lockstep.object.ObjectFile;
import lockstep.object.ObjectReader;
import lockstep.object.Role;
import lockstep.object.Value;
import lockstep.source.Resources;
import lockstep.source.SourceFile;

/** The library that every program is linked with. A file of it is decoded only when a program needs it. */
public final class StandardLibrary implements Library {
    static final String CURRENT = "library.bin";

    private final Map<String, byte[]> filesByName = new LinkedHashMap<>();

    public StandardLibrary() {
        this(CURRENT);
    }

    /** The library that the schedule tokens of a version were made with, and whose instructions they count. */
    public static StandardLibrary forTokens(int version) {
        return new StandardLibrary(
                StandardLibrary.class.getResource(archiveOf(version)) == null ? CURRENT : archiveOf(version));
    }

    /** There is such an archive only if the library has changed since that version. */
    static String archiveOf(int tokenVersion) {
        return "library-v" + tokenVersion + ".bin";
    }

    private StandardLibrary(String archive) {
        try (InputStream resource = requireNonNull(StandardLibrary.class.getResourceAsStream(archive))) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(resource.readAllBytes()));
            for (int left = in.readInt(); left > 0; left--) {
                String exports = in.readUTF();
                byte[] file = in.readNBytes(in.readInt());
                for (String name : exports.split(" ", -1)) {
                    filesByName.put(name, file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of one of its files, by the name that the file's instructions carry. */
    public static Optional<SourceFile> source(String file) {
        return Resources.find(StandardLibrary.class, "source/" + file).map(text -> new SourceFile(file, text));
    }

    /** The roles of the routine with one of the {@link #names}. A variable is ordinary. */
    public Set<Role> rolesOf(String name) {
        ObjectFile file = defining(name);
        Value value = file.symbols().stream()
                .filter(symbol -> symbol.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
        Anchor place = requireNonNull(value.plus());
        return file.sections().get(place.section()).code().stream()
                .filter(code -> code.offset() >= place.offset() + value.number())
                .findFirst()
                .map(code -> code.annotations().roles())
                .orElse(Set.of(Role.ORDINARY));
    }

    @Override
    public Set<String> names() {
        return Collections.unmodifiableSet(filesByName.keySet());
    }

    @Override
    public ObjectFile defining(String name) {
        try {
            return ObjectReader.read(requireNonNull(filesByName.get(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
