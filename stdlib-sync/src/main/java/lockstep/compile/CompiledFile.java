package lockstep.compile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lockstep.assembler.Assembler;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.source.Diagnostics;
import lockstep.source.Includes;
import lockstep.source.SourceFile;
import lockstep.source.SourceLine;
import lockstep.source.Span;
import lockstep.source.UnreadableSourceException;

/** The assembly that a compiler made of a C file. It is on no disk, and its name says so: {@code prog.c(asm)}. */
public record CompiledFile(SourceFile assembly, Spelling spelling) {
    static CompiledFile of(String file, String assembly, Spelling spelling) {
        return new CompiledFile(new SourceFile(file + "(asm)", assembly.replace("\r\n", "\n")), spelling);
    }

    /** Its errors, and later the linker's, point at lines of C. {@code reader} is given each text that it uses. */
    public ObjectFile assemble(Consumer<SourceFile> reader, Diagnostics diagnostics) {
        reader.accept(assembly);
        Includes includes = (name, includer) -> {
            SourceFile file = read(name);
            reader.accept(file);
            return file;
        };
        Diagnostics found = new Diagnostics();
        Assembler assembler = new Assembler(Map.of(), includes, Optional.of(spelling));
        ObjectFile object = assembler.assemble(assembly, found);
        Origins origins =
                new Origins(found.hasErrors() ? assembler.assemble(patched(found), new Diagnostics()) : object);
        origins.moved(found.inSourceOrder()).forEach(diagnostics::add);
        return origins.withImportsMoved(object);
    }

    /** An unknown word makes no instruction, and so has no origin. A nop in its place has. */
    private SourceFile patched(Diagnostics errors) {
        Set<SourceLine> faulty = errors.inSourceOrder().stream()
                .flatMap(error -> Stream.ofNullable(error.span()))
                .map(Span::line)
                .filter(line -> !line.text().strip().startsWith("."))
                .collect(Collectors.toSet());
        String text = assembly.lines().stream()
                .map(line -> faulty.contains(line) ? "nop" : line.text())
                .collect(Collectors.joining("\n"));
        return new SourceFile(assembly.name(), text);
    }

    /** The compiler's names count from the current folder. */
    private static SourceFile read(String name) throws UnreadableSourceException {
        try {
            return new SourceFile(name, SourceFile.readStored(Path.of(name)).text());
        } catch (InvalidPathException e) {
            throw new UnreadableSourceException(name, "that is not a possible file name");
        }
    }
}
