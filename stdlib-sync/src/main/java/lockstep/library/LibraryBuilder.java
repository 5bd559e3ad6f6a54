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
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.bytecode.MathFunction;
import lockstep.kernel.Service;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.memory.ThreadBlock;
import lockstep.object.ObjectFile;
import lockstep.object.ObjectWriter;
import lockstep.object.Symbol;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;

/** Assembles the library's source into the archives that {@link StandardLibrary} reads. The build runs it. */
public final class LibraryBuilder {
    private LibraryBuilder() {}

    /**
     * Takes the folder of the source, that of the files which it has replaced, and the folder to write to. The second
     * has a folder {@code vN} of the files that were changed after schedule tokens of version N were released.
     */
    public static void main(String[] arguments) throws IOException, UnreadableSourceException {
        Path replaced = Path.of(arguments[1]);
        Path output = Files.createDirectories(Path.of(arguments[2]));
        List<Path> folders = new ArrayList<>(List.of(Path.of(arguments[0])));
        write(assemble(folders), output.resolve(StandardLibrary.CURRENT));
        for (int version = latestVersionIn(replaced); version > 0; version--) {
            if (Files.isDirectory(replaced.resolve("v" + version))) {
                folders.add(0, replaced.resolve("v" + version));
            }
            write(assemble(folders), output.resolve(StandardLibrary.archiveOf(version)));
        }
    }

    private static int latestVersionIn(Path replaced) throws IOException {
        if (!Files.isDirectory(replaced)) {
            return 0;
        }
        try (Stream<Path> folders = Files.list(replaced)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .filter(name -> name.matches("v\\d+"))
                    .mapToInt(name -> Integer.parseInt(name.substring(1)))
                    .max()
                    .orElse(0);
        }
    }

    private static void write(List<ObjectFile> objects, Path archive) throws IOException {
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
        for (MathFunction function : MathFunction.values()) {
            symbols.put(function.symbol(), (long) function.number());
        }
        symbols.put("THREAD_ID", (long) ThreadBlock.ID);
        symbols.put("THREAD_ERRNO", (long) ThreadBlock.ERRNO);
        symbols.put("THREAD_RECORD", (long) ThreadBlock.RECORD);
        symbols.put("THREAD_IRQ_DEPTH", (long) ThreadBlock.IRQ_DEPTH);
        symbols.put("THREAD_IRQ_WERE_ON", (long) ThreadBlock.IRQ_WERE_ON);
        return symbols;
    }

    /** Assembles the files of some folders. Of several with one name, that in the first folder counts. */
    private static List<ObjectFile> assemble(List<Path> folders) throws IOException, UnreadableSourceException {
        NavigableMap<String, Path> files = new TreeMap<>();
        for (Path folder : folders) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.forEach(file -> files.putIfAbsent(nameOf(folder.relativize(file)), file));
            }
        }
        Assembler assembler = new Assembler(
                predefinedSymbols(),
                (name, includer) -> read(files, nameOf(Path.of(includer).resolveSibling(name))),
                Optional.empty());
        Diagnostics diagnostics = new Diagnostics();
        List<ObjectFile> objects = new ArrayList<>();
        for (String name : files.keySet()) {
            if (name.endsWith(".s")) {
                objects.add(assembler.assemble(read(files, name), diagnostics));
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

    private static SourceFile read(Map<String, Path> files, String name) throws UnreadableSourceException {
        return new SourceFile(
                name, SourceFile.read(files.getOrDefault(name, Path.of(name))).text());
    }

    /** A name that is the same on every host. */
    private static String nameOf(Path relative) {
        return relative.normalize().toString().replace(File.separatorChar, '/');
    }
}
