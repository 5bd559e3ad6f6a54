package lockstep.request;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.frames.Sources;
import lockstep.library.StandardLibrary;
import lockstep.link.Library;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.object.ObjectFile;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;
import lockstep.text.DiagnosticText;

/** Makes programs from files on disk and the standard library, and keeps the text that it has read. */
public final class ProgramBuilder {
    private final SourceSpec sources;
    private final Consumer<String> listener;
    private final List<SourceFile> read = new ArrayList<>();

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
        return new Sources(read);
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
            throw new Refusal("name a FILE of assembly");
        }
        Diagnostics diagnostics = new Diagnostics();
        Assembler assembler = sources.assembler((name, includer) -> remember(Includes.FROM_DISK.find(name, includer)));
        List<ObjectFile> objects = new ArrayList<>();
        for (Path file : sources.files()) {
            try {
                objects.add(assembler.assemble(remember(SourceFile.read(file)), diagnostics));
            } catch (UnreadableSourceException e) {
                diagnostics.error(null, e.getMessage());
            }
        }
        boolean allRead = objects.size() == sources.files().size();
        for (SourceFile file : harness) {
            objects.add(assembler.assemble(file, diagnostics));
        }
        // With a file missing, the linker would only report all the names in it.
        Optional<Program> program = allRead ? Linker.link(objects, library, diagnostics) : Optional.empty();
        listener.accept(DiagnosticText.of(diagnostics.inSourceOrder()));
        return program.orElseThrow(() -> new Refusal(""));
    }

    private SourceFile remember(SourceFile file) {
        read.add(file);
        return file;
    }
}
