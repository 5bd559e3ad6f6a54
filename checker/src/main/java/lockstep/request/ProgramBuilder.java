package lockstep.request;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.assembler.Assembler;
import lockstep.compile.CCompiler;
import lockstep.compile.CompiledFile;
import lockstep.compile.CompilerException;
import lockstep.compile.Origins;
import lockstep.frames.Sources;
import lockstep.library.StandardLibrary;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;
import lockstep.text.DiagnosticText;
import org.jspecify.annotations.Nullable;

/** Makes programs from files on disk and the standard library, and keeps the text that it has read. */
public final class ProgramBuilder {
    private final SourceSpec sources;
    private final Consumer<String> listener;
    private final Map<String, SourceFile> read = new LinkedHashMap<>();
    private final Map<String, CompiledFile> compiled = new HashMap<>();
    private @Nullable CCompiler compiler;

    /** {@code listener} is told the errors and warnings of each build. */
    public ProgramBuilder(SourceSpec sources, Consumer<String> listener) {
        this.sources = sources;
        this.listener = listener;
    }

    public SourceSpec sources() {
        return sources;
    }

    /** The text of all that has been built. */
    public Sources texts() {
        return new Sources(files());
    }

    /** All that has been read, and the assembly that a compiler made. */
    public List<SourceFile> files() {
        return List.copyOf(read.values());
    }

    /** Assembles and links the files alone. */
    public Program build() {
        return build(List.of());
    }

    /** Assembles and links the files with some of Lockstep's own. If it refuses, the listener has been told why. */
    public Program build(List<SourceFile> harness) {
        return build(harness, new StandardLibrary());
    }

    Program build(List<SourceFile> harness, Library library) {
        if (sources.files().isEmpty() && harness.isEmpty()) {
            throw new Refusal("name a FILE of assembly or C");
        }
        Diagnostics diagnostics = new Diagnostics();
        List<ObjectFile> objects = objects(diagnostics, problem -> diagnostics.error(null, problem));
        boolean allRead = objects.size() == sources.files().size();
        Assembler assembler = sources.assembler(this::include);
        for (SourceFile file : harness) {
            objects.add(assembler.assemble(file, diagnostics));
        }
        // With a file missing, the linker would only report all the names in it.
        Optional<Program> program = allRead ? Linker.link(objects, library, diagnostics) : Optional.empty();
        listener.accept(DiagnosticText.of(diagnostics.inSourceOrder()));
        return program.orElseThrow(() -> new Refusal(""));
    }

    /** Compiles and assembles the files. One that cannot be read is left out, and {@code unreadable} is told why. */
    public List<ObjectFile> objects(Diagnostics diagnostics, Consumer<String> unreadable) {
        List<SourceFile> files = new ArrayList<>();
        for (Path path : sources.files()) {
            try {
                files.add(remember(SourceFile.read(path)));
            } catch (UnreadableSourceException e) {
                unreadable.accept(e.getMessage());
            }
        }
        Assembler assembler = sources.assembler(this::include);
        Diagnostics first = new Diagnostics();
        List<ObjectFile> objects = objects(files, assembler, first);
        // A file that could be for either width goes with those that show theirs.
        if (has(objects, Spelling.I386)
                && has(objects, Spelling.X86)
                && files.stream().noneMatch(file -> CCompiler.isC(file.name()))) {
            return objects(files, assembler.preferring32Bits(), diagnostics);
        }
        diagnostics.addAll(first);
        return objects;
    }

    private static boolean has(List<ObjectFile> objects, Spelling spelling) {
        return objects.stream().anyMatch(object -> object.dialect().spelling() == spelling);
    }

    private List<ObjectFile> objects(List<SourceFile> files, Assembler assembler, Diagnostics diagnostics) {
        List<ObjectFile> objects = new ArrayList<>();
        for (SourceFile file : files) {
            ObjectFile object = CCompiler.isC(file.name())
                    ? compiled(file).assemble(this::remember, diagnostics)
                    : assembler.assemble(file, diagnostics);
            objects.add(sources.assemblyLines() ? Origins.dropped(object) : object);
        }
        return objects;
    }

    /** A comparison builds many programs from the same files, which are compiled once. */
    private CompiledFile compiled(SourceFile file) {
        try {
            if (compiler == null) {
                compiler = CCompiler.find(sources.compiler(), sources.spelling());
            }
            CCompiler found = compiler;
            return compiled.computeIfAbsent(file.name(), name -> found.compile(name, sources.definitions(), listener));
        } catch (CompilerException e) {
            throw new Refusal(e.reason());
        }
    }

    private SourceFile include(String name, String includer) throws UnreadableSourceException {
        return remember(Includes.FROM_DISK.find(name, includer));
    }

    private SourceFile remember(SourceFile file) {
        read.put(file.name(), file);
        return file;
    }
}
