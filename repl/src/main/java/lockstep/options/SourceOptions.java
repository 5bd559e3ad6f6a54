package lockstep.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lockstep.request.OptionValues;
import lockstep.request.RequestOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files of a program, and the options that affect how they are compiled and assembled. */
public final class SourceOptions {
    @Parameters(paramLabel = "FILE", arity = "0..*", description = "Assembly and C files, which are linked together.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "Define a macro of C, or a symbol over any .equ.")
    private List<String> definitions = new ArrayList<>();

    @Option(
            names = "--arch",
            paramLabel = "x86|i386|rv64|rv32|ostep",
            description = "The spelling of files without .arch (default: detected), and what C is compiled for.")
    private @Nullable String arch;

    @Option(
            names = "--cc",
            paramLabel = "COMMAND",
            description = "The C compiler and its options, as in \"clang -O2\" (default: gcc or clang, at -O0).")
    private @Nullable String compiler;

    @Option(names = "--asm", description = "Speak in lines of assembly, and not in the lines of C that they came from.")
    private boolean assemblyLines;

    public List<Path> files() {
        return files;
    }

    /** These options, as they would be typed again. */
    public List<String> asArguments() {
        List<String> words = new ArrayList<>(files.stream().map(Path::toString).toList());
        definitions.forEach(definition -> words.addAll(List.of("-D", definition)));
        words.addAll(arch == null ? List.of() : List.of("--arch", arch));
        words.addAll(compiler == null ? List.of() : List.of("--cc", compiler));
        words.addAll(assemblyLines ? List.of("--asm") : List.of());
        return words;
    }

    /** Some values, and those of these options. */
    public OptionValues addTo(OptionValues others) {
        return others.with(RequestOption.DEFINE, definitions)
                .with(RequestOption.ARCH, arch)
                .with(RequestOption.COMPILER, compiler)
                .with(RequestOption.ASSEMBLY_LINES, assemblyLines);
    }
}
