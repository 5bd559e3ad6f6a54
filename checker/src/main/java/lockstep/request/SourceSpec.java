package lockstep.request;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import lockstep.assembler.Assembler;
import lockstep.assembler.preprocess.Surroundings;
import lockstep.check.scenario.Subject;
import lockstep.compile.CCompiler;
import lockstep.library.Headers;
import lockstep.object.Spelling;
import lockstep.source.Includes;
import lockstep.source.SourceFile;

/**
 * The files of a program, and how to compile and assemble them.
 *
 * @param definitions each {@code NAME} or {@code NAME=VALUE}: macros of C, and symbols that count over any {@code .equ}
 * @param spelling that of files without {@code .arch}; if absent, it is detected
 * @param compiler the command that compiles C; if absent, one is looked for
 * @param assemblyLines whether to forget which lines of C the instructions came from
 */
public record SourceSpec(
        List<Path> files,
        List<String> definitions,
        Optional<Spelling> spelling,
        Optional<String> compiler,
        boolean assemblyLines) {
    private static final String MACRO_PARAMETERS = "(\\([\\w, .]*\\))?";

    public static SourceSpec of(List<Path> files, OptionValues options) {
        List<String> definitions = options.list(RequestOption.DEFINE);
        for (String definition : definitions) {
            if (!definition.split("=", 2)[0].matches("(" + Subject.SYMBOL + ")" + MACRO_PARAMETERS)) {
                throw malformed(definition);
            }
        }
        return new SourceSpec(
                List.copyOf(files),
                definitions,
                options.choice(RequestOption.ARCH, Spelling.values(), Spelling::label),
                options.text(RequestOption.COMPILER),
                options.has(RequestOption.ASSEMBLY_LINES));
    }

    /** One for the files of assembly. A definition that is no number is a macro, for those that have a preprocessor. */
    public Assembler assembler(Includes includes) {
        boolean hasPreprocessor = files.stream()
                .map(Path::toString)
                .anyMatch(file ->
                        CCompiler.isC(file) || SourceFile.isForPreprocessor(file) || file.matches("(?is).*\\.n?asm"));
        Map<String, Long> symbols = new HashMap<>();
        List<String> macros = new ArrayList<>();
        for (String definition : definitions) {
            try {
                define(definition, symbols);
            } catch (Refusal notANumber) {
                if (!hasPreprocessor) {
                    throw notANumber;
                }
                macros.add(definition);
            }
        }
        return new Assembler(new Surroundings(symbols, macros, includes, Headers::forAssembly), spelling);
    }

    /** Refuses a definition that only C could take. */
    public void requireNumbers() {
        definitions.forEach(definition -> define(definition, new HashMap<>()));
    }

    /** The files' names, as the heading of a page. */
    public String title() {
        return files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.joining(", "));
    }

    static Subject checked(Subject subject) {
        subject.complaint().ifPresent(complaint -> {
            throw new Refusal(complaint);
        });
        return subject;
    }

    private static void define(String definition, Map<String, Long> symbols) {
        String[] parts = definition.split("=", 2);
        if (!parts[0].matches(Subject.SYMBOL)) {
            throw malformed(definition);
        }
        symbols.put(parts[0], parts.length == 1 ? 1 : Numbers.integer("-D " + parts[0], parts[1]));
    }

    private static Refusal malformed(String definition) {
        return new Refusal("-D needs NAME=VALUE, as in -D ROUNDS=10, not '" + definition + "'");
    }
}
