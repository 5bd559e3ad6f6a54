package lockstep.library;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.kernel.Service;
import lockstep.kernel.ThreadBlock;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.object.ObjectFile;
import lockstep.object.ObjectWriter;
import lockstep.object.Symbol;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** Assembles the library's source into the archive that {@link StandardLibrary} reads. The build runs it. */
public final class LibraryBuilder {
    private LibraryBuilder() {}

    /** Takes the folder of the source, and the file to write. */
    public static void main(String[] arguments) throws IOException, UnreadableSourceException {
        Path archive = Path.of(arguments[1]);
        List<ObjectFile> objects = assemble(Path.of(arguments[0]));
        Files.createDirectories(archive.getParent());
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
            out.writeInt(objects.size());
            for (ObjectFile object : objects) {
                List<String> exports = object.symbols().stream()
                        .filter(Symbol::isExported)
                        .map(Symbol::name)
                        .toList();
                byte[] bytes = ObjectWriter.write(object);
                out.writeUTF(String.join(" ", exports));
                out.writeInt(bytes.length);
                out.write(bytes);
            }
        }
    }

    /** The symbols that the library's source may use without defining them. */
    public static Map<String, Long> predefinedSymbols() {
        Map<String, Long> symbols = new HashMap<>();
        for (Service service : Service.values()) {
            symbols.put(service.symbol(), (long) service.number());
        }
        symbols.put("THREAD_ID", (long) ThreadBlock.ID);
        symbols.put("THREAD_ERRNO", (long) ThreadBlock.ERRNO);
        symbols.put("THREAD_RECORD", (long) ThreadBlock.RECORD);
        symbols.put("THREAD_IRQ_DEPTH", (long) ThreadBlock.IRQ_DEPTH);
        symbols.put("THREAD_IRQ_WERE_ON", (long) ThreadBlock.IRQ_WERE_ON);
        return symbols;
    }

    private static List<ObjectFile> assemble(Path root) throws IOException, UnreadableSourceException {
        Assembler assembler = new Assembler(
                predefinedSymbols(),
                (name, includer) -> read(root, Path.of(includer).resolveSibling(name)),
                Optional.empty());
        Diagnostics diagnostics = new Diagnostics();
        List<ObjectFile> objects = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".s"))
                    .sorted()
                    .toList()) {
                objects.add(assembler.assemble(read(root, root.relativize(file)), diagnostics));
            }
        }
        // Linking all of it finds names that are missing, or defined twice.
        Linker.link(objects, Library.EMPTY, diagnostics);
        List<String> problems = diagnostics.inSourceOrder().stream()
                .map(problem -> (problem.span() == null ? "" : problem.span().position() + ": ") + problem.message())
                .toList();
        if (!problems.isEmpty()) {
            throw new IllegalStateException("the library does not assemble:\n" + String.join("\n", problems));
        }
        return objects;
    }

    /** Reads a file under a name that is the same on every host. */
    private static SourceFile read(Path root, Path relative) throws UnreadableSourceException {
        String name = relative.normalize().toString().replace(File.separatorChar, '/');
        return new SourceFile(name, SourceFile.read(root.resolve(relative)).text());
    }
}
