package lockstep.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.assembler.Assembler;
import lockstep.assembler.Includes;
import lockstep.check.LockTest;
import lockstep.frames.Sources;
import lockstep.library.StandardLibrary;
import lockstep.link.Linker;
import lockstep.link.Program;
import lockstep.object.ObjectFile;
import lockstep.object.Spelling;
import lockstep.request.Choices;
import lockstep.request.Numbers;
import lockstep.request.Refusal;
import lockstep.source.Diagnostics;
import lockstep.source.SourceFile;
import lockstep.source.UnreadableSourceException;
import lockstep.terminal.Terminal;
import lockstep.text.DiagnosticText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files of a program, and the options that affect how they are assembled. */
public final class SourceOptions {
    private static final String SYMBOL = "[\\p{L}_.][\\p{L}\\d_.$]*";

    @Parameters(paramLabel = "FILE", arity = "0..*", description = "Assembly files, which are linked together.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "Define a symbol, over any .equ in the files.")
    private List<String> definitions = new ArrayList<>();

    @Option(
            names = "--arch",
            paramLabel = "x86|rv64|rv32|ostep",
            description = "The spelling of files without .arch (default: detected).")
    private @Nullable String arch;

    private final List<SourceFile> read = new ArrayList<>();

    /** The text of all that has been built. */
    public Sources texts() {
        return new Sources(read);
    }

    /** The files' names, as the heading of a page. */
    public String title() {
        return files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.joining(", "));
    }

    public List<Path> files() {
        return files;
    }

    /** These options, as they would be typed again. */
    public List<String> asArguments() {
        List<String> words = new ArrayList<>(files.stream().map(Path::toString).toList());
        definitions.forEach(definition -> words.addAll(List.of("-D", definition)));
        words.addAll(arch == null ? List.of() : List.of("--arch", arch));
        return words;
    }

    /** Assembles and links the files, with the harness of a lock if one is named, and shows any diagnostics. */
    public Program build(Terminal terminal, Optional<String> lock) {
        return build(terminal, lock, List.of());
    }

    /** The same, with some files of Lockstep's own. */
    public Program build(Terminal terminal, Optional<String> lock, List<SourceFile> own) {
        if (files.isEmpty() && lock.isEmpty()) {
            throw new Refusal("name a FILE of assembly");
        }
        lock.ifPresent(SourceOptions::checkLockName);
        Diagnostics diagnostics = new Diagnostics();
        Assembler assembler = assembler((name, includer) -> remember(Includes.FROM_DISK.find(name, includer)));
        List<ObjectFile> objects = new ArrayList<>();
        for (Path file : files) {
            try {
                objects.add(assembler.assemble(remember(SourceFile.read(file)), diagnostics));
            } catch (UnreadableSourceException e) {
                diagnostics.error(null, e.getMessage());
            }
        }
        boolean allRead = objects.size() == files.size();
        lock.ifPresent(name -> objects.add(assembler.assemble(LockTest.harness(name), diagnostics)));
        own.forEach(file -> objects.add(assembler.assemble(file, diagnostics)));
        // With a file missing, the linker would only report all the names in it.
        Optional<Program> program =
                allRead ? Linker.link(objects, new StandardLibrary(), diagnostics) : Optional.empty();
        terminal.tell(DiagnosticText.of(diagnostics.inSourceOrder()));
        return program.orElseThrow(() -> new Refusal(""));
    }

    public Assembler assembler(Includes includes) {
        return new Assembler(
                definitions(),
                includes,
                Optional.ofNullable(arch)
                        .map(name -> Choices.pick("--arch", name, Spelling.values(), Spelling::label)));
    }

    public static void checkLockName(String name) {
        if (!name.matches(SYMBOL)) {
            throw new Refusal("--lock needs the name that its routines start with, as 'ticket' for ticket_acquire");
        }
    }

    private Map<String, Long> definitions() {
        Map<String, Long> values = new HashMap<>();
        for (String definition : definitions) {
            String[] parts = definition.split("=", 2);
            if (!parts[0].matches(SYMBOL)) {
                throw new Refusal("-D needs NAME=VALUE, as in -D ROUNDS=10, not '" + definition + "'");
            }
            values.put(parts[0], parts.length == 1 ? 1 : Numbers.integer("-D " + parts[0], parts[1]));
        }
        return values;
    }

    private SourceFile remember(SourceFile file) {
        read.add(file);
        return file;
    }
}
