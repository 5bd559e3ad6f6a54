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
import lockstep.object.ObjectFile;
import lockstep.object.ObjectReader;
import lockstep.source.Resources;
import lockstep.source.SourceFile;

/** The library that every program is linked with. A file of it is decoded only when a program needs it. */
public final class StandardLibrary implements Library {
    private final Map<String, byte[]> filesByName = new LinkedHashMap<>();

    public StandardLibrary() {
        try (InputStream resource = requireNonNull(StandardLibrary.class.getResourceAsStream("library.bin"))) {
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
